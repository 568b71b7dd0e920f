package org.saccade.learn;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.saccade.flight.Flight;
import org.saccade.flight.Pilot;
import org.saccade.flight.Policy;

class ShippedPolicyTest {
  @Test
  void itGetsThroughOnEventsWhereFlyingStraightDoesNot() {
    Policy policy = Policy.open("flight/forest");
    Flight flight = policy.flight();
    assertThat(flight.trials(Pilot.STRAIGHT, 2).successRate()).isZero();
    assertThat(flight.trials(policy.onEvents(), 2).successRate()).isEqualTo(1);
  }
}
