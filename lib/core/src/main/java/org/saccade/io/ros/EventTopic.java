package org.saccade.io.ros;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.saccade.base.InputException;
import org.saccade.base.Warnings;
import org.saccade.events.SensorSize;
import org.saccade.image.FrameSource;
import org.saccade.io.Choices;
import org.saccade.io.Decoder;
import org.saccade.io.EventBuffer;
import org.saccade.io.Faults;
import org.saccade.io.ImuSample;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.Trigger;

/** The events of one topic, as the registry of formats wants them. */
final class EventTopic implements Source {
  private final Bag bag;
  private final String topic;
  private final Optional<EventMessages.Start> start;
  private final AtomicBoolean warned = new AtomicBoolean();

  EventTopic(Bag bag, String topic) {
    this.bag = bag;
    this.topic = topic;
    this.start = bag.first(topic).map(message -> EventMessages.start(message, message.fields()));
  }

  /** The topic that {@code options} name; else the first by name that has any events. */
  static EventTopic choose(Bag bag, ReadOptions options) {
    Map<String, EventTopic> topics = new TreeMap<>();
    bag.topicsOf(EventMessages::holdsEvents)
        .forEach(name -> topics.put(name, new EventTopic(bag, name)));
    if (topics.isEmpty()) {
      throw new InputException("no topic holds events; there are " + bag.topicNames());
    }
    if (options.topic() == null && topics.values().stream().anyMatch(EventTopic::hasEvents)) {
      topics.values().removeIf(topic -> !topic.hasEvents());
    }
    return Choices.pick(bag.path(), topics, options);
  }

  boolean hasEvents() {
    return start.filter(first -> !first.encoding().equals(PacketCodecs.TRIGGER)).isPresent();
  }

  @Override
  public Optional<SensorSize> sensor() {
    return start.map(EventMessages.Start::sensor);
  }

  /** A decoder for one pass over the topic's messages. */
  EventMessages messages(Consumer<Trigger> triggers) {
    return new EventMessages(
        triggers,
        () -> {
          if (!warned.getAndSet(true)) {
            Warnings.warn(
                bag.path()
                    + ": events outside the sensor were dropped from "
                    + Faults.quote(topic));
          }
        });
  }

  @Override
  public Decoder decode() throws IOException {
    return decode(trigger -> {});
  }

  private Decoder decode(Consumer<Trigger> triggers) throws IOException {
    EventMessages messages = messages(triggers);
    Storage.Pass pass = bag.open(topic);
    return Decoder.closing(
        pass,
        out -> {
          Message message = pass.next();
          if (message != null) {
            messages.decode(message, out);
          }
          return message != null;
        });
  }

  /**
   * What puts the events on the clock of ROS: the first one is taken to be at its packet's stamp.
   */
  long clockOffsetUs() throws IOException {
    if (start.filter(first -> PacketCodecs.hasOwnClock(first.encoding())).isEmpty()) {
      return 0;
    }
    EventMessages messages = messages(trigger -> {});
    EventBuffer events = new EventBuffer(false);
    try (Storage.Pass pass = bag.open(topic)) {
      for (Message message = pass.next(); message != null; message = pass.next()) {
        long stampUs = messages.decode(message, events).stampUs();
        if (events.size() > 0) {
          return stampUs - events.timeUs()[0];
        }
      }
    }
    return 0;
  }

  @Override
  public void triggers(Consumer<Trigger> triggers) throws IOException {
    decode(triggers).drain();
  }

  @Override
  public Optional<FrameSource> frames() {
    List<String> cameras =
        bag.topicsOf(channel -> channel.is(MessageType.IMAGE)).stream()
            .filter(name -> bag.first(name).filter(ImageMessage::isEightBit).isPresent())
            .toList();
    return beside(cameras, "frames").map(bag::images);
  }

  @Override
  public void imu(Consumer<ImuSample> samples) {
    beside(bag.topicsOf(channel -> channel.is(ImuMessage.TYPE)), "inertial samples")
        .ifPresent(name -> bag.list(name, ImuMessage::decode).forEach(samples));
  }

  /** The only one of {@code topics}, or the only one in the same namespace as the events. */
  private Optional<String> beside(List<String> topics, String what) {
    String namespace = topic.substring(0, topic.lastIndexOf('/') + 1);
    List<String> near =
        topics.size() > 1
            ? topics.stream().filter(name -> name.startsWith(namespace)).toList()
            : topics;
    if (topics.size() > 1 && near.size() != 1) {
      throw new InputException(
          "several topics hold " + what + "; open the file with bag(..), and name one");
    }
    return near.stream().findFirst();
  }
}
