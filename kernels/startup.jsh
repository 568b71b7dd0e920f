// Connects the library to JJava. It is one block, since each snippet adds to the kernel's start.
{
  // Under %maven there is no logger, which SLF4J would announce in a cell.
  System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");

  var kernel = (org.dflib.jjava.kernel.JavaKernel) org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel();

  kernel.getRenderer().createRegistration(Object.class).register((value, context) ->
      org.saccade.notebook.Display.of(value).ifPresent(bundle -> {
        bundle.data().forEach(context.getOutputContainer()::putData);
        bundle.metadata().forEach(context.getOutputContainer()::putMetaData);
      }));

  org.saccade.notebook.Notebook.connect((id, bundle, replace) -> {
    var data = new org.dflib.jjava.jupyter.kernel.display.DisplayData().setDisplayId(id);
    bundle.data().forEach(data::putData);
    if (replace) {
      kernel.getIO().display.updateDisplay(data);
    } else {
      kernel.display(data);
    }
  });

  // The stop button ends a live view, and not its cell. JJava has no hook for that either: it
  // cancels whatever is in this map.
  var controlField = kernel.getEvaluator().getClass().getDeclaredField("execControl");
  controlField.setAccessible(true);
  var control = controlField.get(kernel.getEvaluator());
  var running = control.getClass().getDeclaredField("running");
  running.setAccessible(true);
  running.set(control, new java.util.concurrent.ConcurrentHashMap<Object, Object>() {
    @Override
    public void forEach(java.util.function.BiConsumer<Object, Object> cancel) {
      if (!org.saccade.notebook.LiveView.stop()) {
        org.saccade.notebook.Notebook.prepareToInterrupt();
        super.forEach(cancel);
      }
    }
  });

  // Bad input shows as its message alone. JJava has no hook for that, so the exception loses its
  // frames, and the styler of errors is replaced by one that drops the name of its class.
  kernel.getJShell().onSnippetEvent(event -> {
    if (event.exception() instanceof jdk.jshell.EvalException e
        && org.saccade.notebook.Notebook.isBadInput(e.getExceptionClassName())) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        cause.setStackTrace(new StackTraceElement[0]);
      }
    }
  });
  var field = org.dflib.jjava.jupyter.kernel.BaseKernel.class.getDeclaredField("errorStyler");
  field.setAccessible(true);
  field.set(kernel, new org.dflib.jjava.jupyter.kernel.util.StringStyler("", "\033[1m", "\033[4;31m", line -> "") {
    private boolean badInput;

    private String brief(String trace) {
      String[] head = trace.lines().findFirst().orElse("").split(": ", 2);
      badInput = head.length == 2 && org.saccade.notebook.Notebook.isBadInput(head[0]);
      return badInput ? head[1] : trace;
    }

    @Override
    public String secondary(String line) {
      boolean noise = line.matches("-+") || (badInput && line.startsWith("Caused by: "));
      return noise ? "" : super.secondary(brief(line));
    }

    @Override
    public java.util.List<String> secondaryLines(String trace) {
      return super.secondaryLines(brief(trace));
    }
  });
}
