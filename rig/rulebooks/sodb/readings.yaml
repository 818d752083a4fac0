# Where the rulebook leaves a point open. `rig requirements` prints each on the pages of its rows.
format: 1

readings:
  - rows: [SEQ-1, ACT-1]
    text: >
      Activation is due when the first axle reaches the inner section, and may come at the outer one.
      It is due also with a major fault standing.
  - rows: [SEQ-1, PWR-1]
    text: >
      A controller that starts again with a barrier off upright must warn the road. With them all up,
      it cannot know of the train.
  - rows: [SEQ-2]
    text: >
      The pre-warning begins with the first flash. If the bells came first, by no more than the
      lights' own dark phase, it begins with them, since the flasher was running free.
  - rows: [SEQ-2, SEQ-4]
    text: They are owed also when a switch in B1 is turned back, and when the supply returns.
  - rows: [ILK-3]
    text: >
      Away from a station's platforms, a stored activation outlasts a loss of the detectors' supply,
      unless a fault is indicated. A false occupation of its activation point may wipe it.
  - rows: [SEQ-4]
    text: It is judged when all barriers start from upright, and not for forced lowering.
  - rows: [SEQ-5, SEC-2]
    text: >
      SEQ-5 and SEC-2 also hold for a train that activates while the barriers rise. Trains are
      located by their first axle. At 75 and 120 km/h the distances of §3.5 leave no time for a
      pre-warning above 7 s. The securing time allows for the rig's own delay in emulating the
      barriers.
  - rows: [SEQ-5]
    text: It is not measured while the rig slows a barrier. SEC-2 and ILK-4 still hold then.
  - rows: [SEQ-5, SEQ-6, SEC-2, ILK-4]
    text: >
      An activation that waits for a route, the motorist time or a vehicle on a loop is not held to
      the train's arrival. The securing time counts from the end of the wait.
  - rows: [SEQ-8]
    text: The barrier lamps are dark at rest too.
  - rows: [SEQ-9]
    text: >
      A lamp counts as flashing while it has been both on and off within the reaction time plus the
      longest flash period. Rate and duty are means over seven flashes, less the two longest and the
      two shortest, to 0.1 of their unit. A flasher may restart once in a while.
      The first flash after a pause is left out.
  - rows: [SEQ-10]
    text: The second message may be off by the reaction time either way.
  - rows: [SEC-1, SIG-1]
    text: >
      Secured begins when the yellow goes out, if the white follows within one dark phase. A white
      lamp beside its yellow is no aspect; in the yellow's place it is secured, however briefly.
      A road light counts as flashing from one dark phase before its first flash.
  - rows: [SEC-1]
    text: >
      When a condition of secured is lost, no new flash may begin after the reaction time, and one
      that is under way may finish. If the lost condition is a lamp, a flash period is added.
  - rows: [HAZ-1]
    text: >
      The last point at which a train can stop is worked out from its speed, as in §3.4.3.
      `rig audit` does not judge this row, since a log does not show where a train was.
  - rows: [ACT-3]
    text: >
      The time counts from the last axle at the far contact. A warning that outlasts a passage is
      never put down to the next train.
  - rows: [REL-1]
    text: >
      The release time runs from the last axle leaving the far section to the raise command. Without
      barriers, the bells stop within that time, and a flash that is under way may finish.
  - rows: [REL-2]
    text: >
      A passage that one section misses must not release. Nor must a train that backs out, unless a
      falsely occupied far section makes that look like a passage. A vehicle that has cleared the near
      section and comes back has passed the other way, and may release.
  - rows: [REL-4]
    text: >
      A loss of shunt within `shunt_loss_s` is no passage, however often it comes under one train.
  - rows: [REL-1, REL-4, ACT-1]
    text: >
      Bounce never lets a controller off warning the road or keeping it closed. Times count from the
      first edge, and the reaction and release times get `bounce_s` on top. The rulebook gives no
      figure for bounce, so a track circuit that bounces counts as one that reads wrongly (§1.6.2):
      it may be taken for a train, and may keep a passage from releasing. That does not hold at the
      activation point of a train that is coming, nor on a site that gives `bounce_s`.
  - rows: [REL-6]
    text: >
      Counts may agree before the last axle. Release is allowed then, if the road is clear. After a
      miscount, the next train's own counts may release.
  - rows: [STN-5, REL-6]
    text: A site that declares early activation or back release must have them work.
  - rows: [TMO-1, TMO-2]
    text: >
      The lower limits are strict, and the upper ones get the reaction time. A train that has lost
      its shunt for longer than `shunt_loss_s` does not hold up the timed release. A train that
      activates during timer 1 need not start it again, but one that activates during timer 2 must.
  - rows: [TMO-2]
    text: A later call does not undo a timed release that was overdue.
  - rows: [SHN-2, TMO-1]
    text: A move that shares a closure need not start the timers again.
  - rows: [BOX-6, RMT-2]
    text: >
      With "barriers out" or forced lowering, an "off" that the controller may take shows only when
      the switch is turned back.
  - rows: [BOX-6]
    text: B2 "off" may be refused within the reaction time of a route that comes or goes.
  - rows: [BOX-7, REL-6]
    text: A limited release may also come at the next counting point.
  - rows: [STN-1]
    text: >
      Where the platforms reach past the activation point (§5.3.1), a through train may activate
      anywhere from the platform section to that point.
  - rows: [TMO-5]
    text: After a detector fault the timers still release, unless a fault is indicated.
  - rows: [FLT-2]
    text: >
      The fault may clear once the barriers have been down after the repair, and must have cleared
      when the next whole passage has ended. B1 "off" alone does not clear it, nor does an activation
      with "barriers out" (§1.4.5.5).
  - rows: [FLT-4]
    text: A dark barrier lamp must light the fault lamp. With no fault, the lamp must be dark.
  - rows: [FLT-5]
    text: >
      A barrier's time counts from its command in the other end position or after a vehicle, while
      that way is wanted and no switch or vehicle hinders it. The fault then stands as FLT-2 says. A
      sound barrier that the controller stops within its travel time is no such fault, and excuses nothing.
  - rows: [FLT-6]
    text: >
      The fault is due when the pair's `discrepancy_s` and the reaction time are over, and stands as
      FLT-2 says. A true passage, an order or the timers may still release.
  - rows: [RMT-1, FLT-3]
    text: >
      A minor fault is reported beside a major one. The panel of §7.3.1 has one lamp for both, but
      §7.3.2 logs the same two indications apart.
  - rows: [RMT-1, FLT-4]
    text: Indications may take the site's `ready_s` to return after the mains do.
  - rows: [PWR-1]
    text: >
      The passage is tried at both ends of the range, and with dips to 90 %, 50 % and 0 % of its
      lower end.
  - rows: [PWR-2]
    text: >
      75 passages are played in 24 hours with `mains.ok` at 0. Where the bench's supply stands in for
      the battery, the charge must also be at most `battery_ah`. The current between two readings is
      taken to lie between them.
  - rows: [END-1]
    text: >
      Of at least 70,000 trains, 66,500 come with no order between them, since B1 "off" may zero a
      counter. Each beginning, ending and fault of the histories comes first and last. A manual
      closure, a timed release, a dark lamp, a mains failure and a blip come 260 times each, as do a
      manual closure that a train ends and a train that waits for its route. A train
      is in each phase, in timer 2 and in the motorist time at the moment when a signed millisecond
      counter of 32 bits overflows, and again when an unsigned one wraps; one overflow comes at rest.
  - rows: [ILK-2, SHN-1]
    text: The contact must not be given wrongly. No row demands that it is ever given.
  - rows: [MTR-4]
    text: >
      A train that was announced before the 8 minutes and activates after them may be accepted or
      stored.
  - rows: [BOX-2]
    text: >
      "Off" starts the release also with a train at the road. The controller may then close for that
      train again.
  - rows: [BOX-3]
    text: With "barriers out", a moving barrier stops within the reaction time.
  - rows: [BOX-3, LOOP-2]
    text: >
      A drive with one output cannot stand half way. Under BOX-3 it may end its travel or turn up,
      but not begin to fall; under LOOP-2 it must turn up. Turning up for that reason is no release.
  - rows: [BOX-4]
    text: Forced lowering from upright never shows secured, even if a train then activates.
  - rows: [BOX-7]
    text: >
      A passage must release if each "on" order came in the state named, and may otherwise. B2 must
      release what it activated, and may release the rest. A train that passes its activation point releases in any
      case, unless the crossing was activated by hand before it; that is left open.
  - rows: [LOG-1]
    text: >
      S1 to S3 must agree with the remote indications. The rectifier has no signal, and is not
      logged.
  - rows: [LOG-2]
    text: >
      `rig audit` passes it when dated stamps span 7 days. That shows what the logger held at that
      week's traffic, not at the most traffic, nor that nothing is missing. A shorter file may be an
      excerpt, and leaves it not covered.
  - rows: [WSR-2]
    text: The relay stays down from the wheel, not from the activation, as the original has it.
  - rows: [DIR-3]
    text: >
      The rig sticks FU by holding the station side's `route.locked` at 1 while no `exit_route` is
      locked. That must show, after that train, as a fault or as a crossing out of normal.
  - rows: [SITE-2]
    text: >
      The distance is 450, 750 or 1050 m, and a speed between two rows of §3.4.1 takes the higher
      row. The marker may be 100 m farther out if that adds at most 10 s. Over sidings alone, "adapted to the
      low speed" (§6.1) is read as the table of §3.4.2 for the line speed.
  - rows: [SITE-3]
    text: >
      Where a table has the case, the table is the limit; between its rows the formula holds. The
      table of §3.4.2 follows V²/1.2 + 3V to about 2 m. §3.4.3 prints 200 m for 60 km/h at +5 ‰,
      where its formula gives 201.1 m and so 210 m.
  - rows: [SITE-4, SITE-5]
    text: >
      The activation point is the far end of `inner_m`, or the rail contact. It moves out for `atc`,
      for `activation_delay_s`, and for a `reaction_s` beyond 1 s or beyond what barriers quicker
      than 16 s gain.
  - rows: [SITE-4, SITE-12]
    text: >
      Where the table of §3.5 has the case, it is the limit, and the formula's figure is shown beside
      it. The formula rounds the distance from the road, not that from the marker. For a long barrier
      the table has 545 and 870 m at 75 and 120 km/h, where the formula gives 550 and 875 m, and a
      closure of 53 s at 100 km/h, where it gives 53.1 s and so 54 s.
  - rows: [SITE-5]
    text: >
      A speed between two rows of §2.5 takes the higher row, and the stretch before a sighting point
      is taken to the nearest metre, as in its plans. A main signal that nothing announces is seen
      from 250 m above 90 km/h. A distant signal nearer than 400 m to its main signal, or 800 m above
      90 km/h, leaves the row not verified. Ovk 02 01 and 02 04 print delays of 26 and 25 s, which
      work out at 27.5 and 25.7 s.
  - rows: [SITE-6]
    text: >
      Timer 1 is checked for each way to each road, and against the 655 s of a BUES 2000. Platforms
      count as a halt.
  - rows: [SITE-4, SITE-5]
    text: >
      Each stretch counts at its own speed (§3.5), and a sighting distance at the highest in it (§2.5).
      Stopping trains brake at 0.87 m/s² and start at 0.6 m/s². `restrictive_sighting_m` is at least
      200 m from 60 km/h, as in Ovk 02 02.
  - rows: [ILK-4]
    text: >
      With hidden dependence, it is judged at the marker or the sighting point, whichever comes first.
      §2.5 has no margin for a controller's reaction. Where the layout has none either, the slowest
      barrier that the rig plays is quicker than 16 s by what is lacking, as SITE-5 assumes.
  - rows: [SITE-7]
    text: >
      It takes two detectors, 25 m of track circuit and 7 m of reach, and room for the axle gaps of
      the site's three trains. No wheel sensor may lie in the road, and no back release reach over a
      station. A BUES 2000 reaches 15 m past its signal, or at most 10 m in all with a B2.
      In new work the release reaches at most 60 m, except on a station, and no back release lies past the covering signal.
  - rows: [SITE-8]
    text: A long barrier spans the road, is at most 8 m long, and has two loops.
  - rows: [SITE-9]
    text: >
      A station's exit with several platforms and no disorder signal has ATC, or platforms that end
      30 m before the main signal. In new work, or where `stop_m` is given, `display: both-ways`
      behind a main signal with platforms needs ATC or a stop 30 to 150 m before that signal, and is
      refused on a BUES 2000 (§2.3.1).
  - rows: [SITE-10]
    text: >
      A crossing signal that is less than 250 m after its marker must be seen all the way. The
      disorder signal must be seen from 30 m before a main signal that is near.
  - rows: [SITE-11]
    text: A station needs a main signal, unless its platforms end before the marker (§5.3.1).
  - rows: [SITE-12]
    text: The closure time has a limit only if the site gives `road.most_closure_s`.
  - rows: [SITE-13]
    text: >
      A station on the approach needs B2, and several tracks need barriers and the pre-announcement.
      New work also needs a log and no rail contacts; nothing under `lacks`; 2 half, 4 full or 2 long
      barriers; full or long barriers and remote orders on several tracks; the electronic log on a
      BUES 2000; and reserve filaments with an electronic log. A delayed release needs its approval, and no remote
      indication is owed on an open line without remote control.
  - rows: [SITE-13]
    text: >
      Two tolerances are the rig's reading, and not the rulebook's. `long_closure_s` begins by 510 s,
      and in new work ends by then. Where `installation` is given, `rearming_s` reaches into 30 to 50 s.

freedoms:
  - name: tolerance
    rows: [SEQ-1, SEQ-9, REL-1, TMO-1]
    text: Where a time, a rate or a duty lies within the limits of its row and of the site.
  - name: outer or inner section
    rows: [ACT-1]
    text: Whether a train activates at the outer section or at the inner one.
  - name: more faults
    rows: [FLT-1, SEC-1, LOOP-1]
    text: >
      Whether something that the site does not list, such as one dark barrier lamp or a failed loop
      test, is a fault that withholds secured or the release while it is indicated (§1.4.5.5).
  - name: faulty detector
    rows: [REL-1, REL-3, REL-6, ACT-3]
    text: >
      Whether a true passage releases when a detector or its supply has failed in that closure, or
      when a movement that made no call has shared it; and whether a false pulse counts as the far
      contact's.
  - name: broken sequence
    rows: [REL-1, REL-2]
    text: >
      Whether a passage releases after the train has set back in the release sections. They read as
      they do when one of them drops out for a time (§1.6.2).
  - name: bouncing track circuit
    rows: [ACT-2, REL-1]
    text: Whether one is taken for a train or keeps a passage from releasing, without `bounce_s`.
  - name: after a restart
    rows: [PWR-1]
    text: >
      Whether a controller that starts with the road closed shows secured, and whether the train that
      has passed releases it or an order or the timers must.
  - name: cut-out
    rows: [BOX-3]
    text: >
      Whether the barriers rise or stand when the crossing is cut out, and whether the lights go on
      while one is off upright.
  - name: exit barriers when forced
    rows: [BOX-4]
    text: Whether the exit barriers keep their delay in a forced lowering.
  - name: limited release
    rows: [BOX-7]
    text: Whether a crossing that declares the limitation releases in the other cases too.
  - name: second activation
    rows: [TMO-1, BOX-1]
    text: Whether an "on" order or a train that finds timer 1 running starts it again.
  - name: bells and lamps
    rows: [SEQ-9, HAB-1]
    text: >
      When the bells stop once a barrier is down, when barrier lamps start and whether they flash,
      and whether road lights flash in turn.
  - name: motor at the end position
    rows: [SEQ-8, HAB-1]
    text: Whether a motor command is held at the end position.
  - name: when secured goes
    rows: [SEC-3, HAB-1]
    text: When secured goes, from the train's entry into the release section until the release.
  - name: where secured shows
    rows: [SIG-3, HAB-1]
    text: Whether secured also shows to the other side, or to any signal after B1 "on".
  - name: B1 lamp in service
    rows: [SEC-4, HAB-1]
    text: What the B1 lamp does with the service switch on.
  - name: noticing a dark lamp
    rows: [FLT-1, FLT-3, HAB-1]
    text: >
      Whether a broken lamp is noticed before it is driven, and whether the remote centre hears of a
      barrier lamp.
  - name: clearing activation
    rows: [FLT-2, HAB-1]
    text: Whether the activation that clears a major fault shows secured.
  - name: rising barriers
    rows: [SEQ-2, HAB-1]
    text: Whether rising barriers turn at once for a new train, or after a new pre-warning.
  - name: stop-and-proceed
    rows: [ILK-2, HAB-1]
    text: Whether the interlocking may show stop-and-proceed before the crossing is secured.
  - name: power-up
    rows: [SEQ-8, SEC-1]
    text: What any output does within `ready_s` of power-up, as in a lamp test, short of secured.
  - name: motorist time after "barriers out"
    rows: [MOT-1]
    text: Whether it is kept for a train that calls while the switch holds a released road closed.
  - name: motorist time and orders
    rows: [MOT-1]
    text: >
      Whether the motorist time also follows B1 "off" or a timed release, or delays a manual
      activation.
  - name: announced train
    rows: [MTR-2]
    text: >
      Whether an announced train holds the road if it is in the same track, has no route, or finds
      both timers run out.
  - name: timers of another track
    rows: [TMO-4]
    text: Whether a route or an activation on another track restarts the timers.
  - name: what an order wipes
    rows: [ILK-3, STN-3]
    text: Whether a stored activation, or an order for one train, outlives an "off" order.
  - name: cancelled route
    rows: [ILK-1, ILK-3]
    text: Whether secured outlives a cancelled route, and whether the next route activates anew.
  - name: end of forced lowering
    rows: [BOX-4]
    text: >
      Whether the barriers rise, under the lights, when forced lowering ends within a train's
      pre-warning.
  - name: remote release
    rows: [RMT-2]
    text: Whether `remote.off` has more conditions than B2 "off", once a train is near.
  - name: open call
    rows: [ACT-1]
    text: >
      Whether a call is heeded that meets an "off" order, a faulty activation point, forced lowering
      in the motorist time, or a passage that a false occupation draws out; and which train an order
      holds for that comes while one is on its outer section alone, or within the reaction time of that.
  - name: call at a release
    rows: [BOX-1, BOX-6]
    text: >
      Whether an "on" order starts a new closure once a train has only the far release section left,
      or any call within the reaction time before a timed release.

unchecked:
  - rows: [REL-4]
    text: >
      A far release section that reads free under the tail of a train for longer than `shunt_loss_s`,
      after the near one has cleared. Two sections cannot tell that from a passage, so it is an
      observation.
  - rows: [REL-3]
    text: >
      Track relays that pick up one after the other when their supply returns, unless the site gives
      `pick_up_spread_s`.
  - rows: [BOX-3]
    text: The signals and indications while the crossing is cut out.
  - rows: [FLT-2]
    text: Whether a major fault outlasts a loss of supply.
  - rows: [REL-1]
    text: Release with a barrier stuck.
  - rows: [BOX-4]
    text: Secured that outlasts the start of a forced lowering.
  - rows: [BOX-2, BOX-5]
    text: An activation that meets B1 "off" or forced raising.
  - rows: [BOX-2]
    text: Whether the crossing stays at rest after B1 "off" while a detector fault lasts.
  - rows: [TMO-1, TMO-2]
    text: When one track's timers run out, if a train on another track may have restarted them.
  - rows: [ACT-2, REL-1]
    text: >
      A false activation, or a missed release, by a track circuit that loses its shunt.
  - rows: [ACT-1]
    text: >
      A second activation in the same track during the first train's closure, which §1.4.4 leaves to
      the block system. It counts from the outer circuit. Also a loss of shunt on that circuit just as
      a train reaches the inner one.
  - rows: [BOX-3]
    text: Whether the lights go on after a release while "barriers out" holds a barrier off upright.
  - rows: [ILK-3]
    text: A stored activation that another movement over the road uses up.
  - rows: [SIG-1]
    text: >
      A yellow that goes out for less than the lamp reaction time while the road is closed. It cannot
      be told from secured in the white lamp's dark phase.
  - rows: [WSR-3, REL-4]
    text: >
      A long loss of shunt after a wheel has hit the WSR. One circuit and a sensor cannot tell that
      from a passage.
  - rows: [STN-3, STN-6]
    text: Which train an order for one train holds for, if the crossing is cut out in between.
  - rows: [STN-2]
    text: A train that turns round in a platform.
  - rows: [ILK-4]
    text: The 3 s that ATC adds.
  - rows: [FLT-3]
    text: A lamp on its reserve filament, unless the site sets `reserve_filaments`.
  - rows: [SEQ-3]
    text: >
      Emulated drives, since the verdict would be on the rig's own emulation. The row is then listed
      as not covered, and naming it with `--requirement` exits 3.
  - rows: [PWR-1]
    text: >
      The voltage range of firmware on the host, which has no supply terminals. Only its restart and
      its answer to `battery.ok` are judged.
  - rows: [SITE-2, SITE-3]
    text: That a permission exists, or covers the whole line.
