// Gives the GIF before this script a play button and a slider.
(() => {
  const image = document.currentScript.previousElementSibling;
  const gif = Uint8Array.from(atob(image.src.split(",")[1]), (c) => c.charCodeAt(0));

  // Each frame is whole, so the file's header, that frame and the trailer make a GIF of it alone.
  const palette = (flags) => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  const header = gif.subarray(0, 13 + palette(gif[10]));
  const frames = [];
  for (let at = header.length; gif[at] === 0x21 || gif[at] === 0x2c; ) {
    const start = at;
    const isFrame = gif[at] === 0x2c;
    at += isFrame ? 11 + palette(gif[at + 9]) : 2;
    while (gif[at]) at += gif[at] + 1;
    at++;
    if (isFrame) {
      const parts = [header, gif.subarray(start, at), Uint8Array.of(0x3b)];
      frames.push(URL.createObjectURL(new Blob(parts, { type: "image/gif" })));
    }
  }

  const bar = document.createElement("div");
  bar.style.cssText = "display:flex;gap:10px;align-items:center;margin-top:4px";
  bar.style.maxWidth = `${gif[6] + 256 * gif[7]}px`;
  bar.innerHTML = `<button style="width:5em"></button>
    <input type="range" aria-label="frame" style="flex:1" max="${frames.length - 1}" value="0">
    <span style="min-width:5em;text-align:right"></span>`;
  const [button, slider, counter] = bar.children;
  image.after(bar);

  let timer = 0;
  const show = (index) => {
    image.src = frames[index];
    slider.value = index;
    counter.textContent = `${index + 1} / ${frames.length}`;
  };
  const step = () =>
    image.isConnected ? show((slider.valueAsNumber + 1) % frames.length) : play(false);
  const play = (on) => {
    clearInterval(timer);
    timer = on ? setInterval(step, 1000 / image.dataset.fps) : 0;
    button.textContent = on ? "Pause" : "Play";
  };
  button.onclick = () => play(!timer);
  slider.oninput = () => {
    play(false);
    show(slider.valueAsNumber);
  };
  show(image.dataset.paused ? frames.length >> 1 : 0);
  const still = image.dataset.paused || matchMedia("(prefers-reduced-motion: reduce)").matches;
  play(frames.length > 1 && !still);
})();
