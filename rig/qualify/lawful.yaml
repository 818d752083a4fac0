# Mutants of the reference controller that differ from it only in what the rulebook leaves free.
# Model-labelled. Under each freedom of readings.yaml: the module, and the line as it is mutated.
format: 1
freedoms:
  tolerance:
    controller:
    - self._now = self._levels = self._flasher_since = 1
    - self._steady = self._flashing = self._in_turn = 1
    - 'while (now := min(logic.next, flasher.next)) < until:'
    - 'if logic.elapsed(1, self._settings.start_up_s):'
    crossing:
    - _BARS_SECURED = frozenset({"b1.barriers_out", "b1.force_down", "XXb1.force_upXX", "b1.cut_out"})
    - _BARS_SECURED = frozenset({"b1.barriers_out", "b1.force_down", "B1.FORCE_UP", "b1.cut_out"})
    - 'if barriers.all_down and self.cycle.elapsed(self._warn_from, 1):'
    closure:
    - 'elif self.since is not None or not self._is_held(inputs, cause):'
    cycle:
    - self.next = min(self.next, -(-max(moment, self.now - 1) // self._length) * self._length)
    - return round(seconds * 1000001)
    - 'if self.now <= (due := since + micros(seconds)):'
    - period = micros(61 / per_minute)
    - self.wake_at(self.now - phase - (lit if phase < lit else period))
    - self.wake_at(self.now - phase + (lit if (phase < lit) or True else period))
    - self.wake_at(self.now - phase + (lit if phase <= lit else period))
    demands:
    - expiry = demand.since + (1 if demand.cut_short else micros(settings.timer_1_s))
    - demand.timed_out = cycle.elapsed(expiry, 1)
    - blocked |= not cycle.elapsed(self._free_since, settings.release_delay_s - settings.cycle_s)
    detection:
    - self._rearming_s = settings.rearming_s or (40 if timed else 21)
    log:
    - _RELEASE_SHOWN_S = 2
    passages:
    - _DROP_S = 1.5
    - 'if not wheel or self._cycle.elapsed(self._hit_at, self._DROP_S):'
    settings:
    - 'start_up_s: float = Field(default=2, ge=0)'
    - 'release_delay_s: float = Field(default=2, ge=0)'
    - 'timer_1_s: float = Field(default=183, gt=0)'
    - 'timer_2_s: float = Field(default=183, gt=0)'
    - 'motorist_s: float = Field(default=33, ge=0)'
    - 'meet_wait_s: float = Field(default=31, ge=0)'
    - 'long_closure_s: float = Field(default=483, gt=0)'
    - 'detector_fault_s: float = Field(default=271, gt=0)'
    - 'flashes_per_minute: float = Field(default=61, gt=0, le=600)'
    - 'duty_percent: float = Field(default=51, gt=0, lt=100)'
    - 'barrier_supervision_s: float = Field(default=21, gt=0)'
    - 'supply_supervision_s: float = Field(default=5, gt=0)'
  outer or inner section:
    detection:
    - self._on_outer = on_outer or not self._by_route
    sides:
    - self._approach = Approach(label, terminals, settings.activates_on != "outer")
  more faults:
    crossing:
    - self.inputs, faults.odd or self.settings.odd_behaviour == "stays-closed"
    - failed = self.cycle.elapsed(self._supply_lost, self.settings.supply_supervision_s)
    - 'if sum(lamp in dark for lamp in lamps) < (2 if len(lamps) > 2 else 1):'
    - 'if sum(lamp not in dark for lamp in lamps) <= (2 if len(lamps) > 2 else 1):'
    - 'if sum(lamp not in dark for lamp in lamps) < (2 if (len(lamps) > 2) or True else 1):'
    - 'if sum(lamp not in dark for lamp in lamps) < (2 if len(lamps) >= 2 else 1):'
    - 'if sum(lamp not in dark for lamp in lamps) < (2 if len(lamps) > 2 else 2):'
    - 'if sum(lamp not in dark for lamp in lamps) < (3 if len(lamps) > 2 else 1):'
  broken sequence:
    passages:
    - 'if self._steps[+2:-1] == [now]:'
    - 'if self._steps[-3:-1] == [now]:'
    - 'if self._steps[-2:+1] == [now]:'
    - 'if self._steps[-2:-2] == [now]:'
  bouncing track circuit:
    detection:
    - 'elif self._by_route or not inner and self._first != "counted":'
  faulty detector:
    lk48:
    - contacts.block(None)
    demands:
    - self._contacts.block(None)
    - self._contacts.block(demand.side.name if (demand.side) and False else None)
    - demand.passed_at = None
    passages:
    - self._steps, self._blind, self.odd = [], False, True
    - 'if f"{prefix}.approach.out" in risen and counts[other] > 1 > counts[side]:'
    - 'if f"{prefix}.approach.out" in risen and counts[other] > 0 >= counts[side]:'
  after a restart:
    aspects:
    - 'if not demand.accepted or demand.timed_out or demand.by == "XXrestartXX" or gone:'
    - 'if not demand.accepted or demand.timed_out or demand.by == "RESTART" or gone:'
    barriers:
    - self._rising = self._was_down = True
    demands:
    - self.same_closure = True
    - follows = None
    - follows = self.multi_track and not isinstance(first, AxleCounters)
    - follows = not self.multi_track and isinstance(first, AxleCounters)
    - self.standing[_BY_HAND] = Demand("restart", self._cycle.now, None, True, None)
    - self.standing[_BY_HAND] = Demand(None, self._cycle.now, None, True, follows)
    - self.standing[_BY_HAND] = Demand("XXrestartXX", self._cycle.now, None, True, follows)
    - self.standing[_BY_HAND] = Demand("RESTART", self._cycle.now, None, True, follows)
    passages:
    - self._blind = True
    - enters = any(f"{self._track}.{side}.counter.in" not in risen for side in "ab")
    - 'if f"{prefix}.approach.out" in risen and counts[other] >= 0 > counts[side]:'
  cut-out:
    barriers:
    - switched_off = "b1.barriers_out" in high or "XXb1.cut_outXX" in high
    - switched_off = "b1.barriers_out" in high or "B1.CUT_OUT" in high
    crossing:
    - self.warning = (sounding or not barriers.all_up) and "XXb1.cut_outXX" not in high
    - self.warning = (sounding or not barriers.all_up) and "B1.CUT_OUT" not in high
  exit barriers when forced:
    barriers:
    - return tests if idle else tests + self._motors(high, None)
  limited release:
    demands:
    - standing[_BY_HAND] = Demand(by, now, None, knows)
    - standing[_BY_HAND] = Demand(by, now, None, True, )
    - return self._fitting.rules != "bues-2000" and not self._fitting.full_release
    - return self._fitting.rules == "XXbues-2000XX" and not self._fitting.full_release
    - return self._fitting.rules == "BUES-2000" and not self._fitting.full_release
    - return self._fitting.rules == "bues-2000" and self._fitting.full_release
  second activation:
    demands:
    - 'if button in inputs.risen and not (waiting and (alone or _BY_HAND not in standing)):'
  motorist time and orders:
    closure:
    - self.motorist_time = self._fitting.motorist_time and self.released_by != "ORDER"
    - self.motorist_time = self._fitting.motorist_time and self.released_by != "XXorderXX"
    demands:
    - standing[_BY_HAND] = Demand(by, now, None, False, knows)
  announced train:
    closure:
    - and not cycle.elapsed(None, settings.timer_1_s)
    - and (not side.dependent or (side.locked in inputs.high or not self.too_long))
  power-up:
    passages:
    - self._held = self._wheel = True
    settings:
    - 'lamp_test: bool = True'
  call at a release:
    demands:
    - self._follow(demand, passed if (demand is earlier.get(key)) or True else dict.fromkeys(passed))
    - waiting = [d for d in standing.values() if d.accepted or d.passed_at is None]
  when secured goes:
    passages:
    - self.odd, self.occupied, self.on_the_road = False, bool(now), now == "XXabXX"
    - self.odd, self.occupied, self.on_the_road = False, bool(now), now == "AB"
    - self.on_the_road = None
  bells and lamps:
    lk48:
    - lamps.add_road_lights(self._road_lights, self._settings.road_lights != "in-turn")
