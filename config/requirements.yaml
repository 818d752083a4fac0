# The requirement catalogue. An ID is never reused. `needs` lists the features that a site must
# have for the row to apply. SODB is Banedanmark's "Anlægsbestemmelser for automatisk sikrede
# overkørsler", March 2014. The texts are summaries; the clause decides.
format: 1
requirements:
  SEQ-1:
    text: Activation starts all road lights and the bells within the reaction time.
    source: SODB §1.4.2, §1.5.3
  SEQ-2:
    text: The road is warned for the whole pre-warning time before any barrier moves.
    source: SODB §1.5.3
    needs: [barriers]
  SEQ-3:
    text: Lowering a barrier takes no more than 16 s.
    source: SODB §1.5.3
    needs: [barriers]
  SEQ-4:
    text: Exit barriers follow the entry barriers by 7 s or more.
    source: SODB §1.5.3
    needs: [full-barriers]
  SEQ-5:
    text: The crossing is secured within the securing time of its type.
    source: SODB §1.5.3
  SEQ-6:
    text: Road users get 27 s of warning before the first axle, or 22 s without barriers.
    source: SODB §1.5.3, §3.5
  SEQ-7:
    text: The road lights go on flashing until the last barrier is upright.
    source: SODB §8.4
    needs: [barriers]
  SEQ-8:
    text: An idle crossing has its barriers up and gives no light or sound to the road.
    source: SODB §1.4.5.1
  SEQ-9:
    text: Flashing keeps the site's rate and duty, and bells stop when the site says.
    source: site value
  SEQ-10:
    text: Street lights get their two messages, 6 s either side of the start of pre-warning.
    source: SODB §1.5.3
    needs: [street-lights]
  LOOP-1:
    text: A road loop that fails its test keeps the barriers up and the crossing not secured.
    source: SODB §1.4.2
    needs: [road-loops]
  LOOP-2:
    text: Lowering pauses for as long as a vehicle is on a loop.
    source: SODB §1.4.2
    needs: [road-loops]
  LOOP-3:
    text: Loops have no effect on a secured crossing.
    source: SODB §1.4.2
    needs: [road-loops]
  SEC-1:
    text: Secured needs flashing road lights, lowered and lit barriers, no major fault and timer 1 still running.
    source: SODB §1.4.5.2, §8.1(8)
  SEC-2:
    text: The fastest train has secured 1 s before the marker, even with the slowest lawful barrier.
    source: SODB §3.5
    needs: [marker]
  SEC-3:
    text: A train that has seen secured finds the road closed, short of an order or the timed release.
    source: SODB §1.4.5.2, §1.6
    needs: [sodb]
  SEC-4:
    text: Nothing shows or reports secured while the service switch is on.
    source: SODB §8.2
    needs: [sodb, service-switch]
  HAZ-1:
    text: No train is on an unwarned road, unless its driver saw "not secured" in time to stop.
    source: SODB §1.4
    needs: [sodb]
  SIG-1:
    text: Each rail-facing signal shows either secured or steady yellow, never both or neither.
    source: SODB §2.3.1, §3.2, §3.3, §8.1(5)
    needs: [sodb]
  SIG-2:
    text: The white lamps that face one train flash together.
    source: SODB §3.2.3, §3.3
    needs: [two-whites]
  SIG-3:
    text: Only the track and direction that the closure is for see secured.
    source: SODB §2.3.1, §3.2, §3.3
    needs: [directional-display]
  ACT-1:
    text: Any train that runs over the activation point towards the road starts the crossing.
    source: SODB §1.5.2
  ACT-2:
    text: A departing train never starts it, not even after a stop on the activation point.
    source: SODB §1.5.2
    needs: [directed-activation]
  ACT-3:
    text: Activation is re-armed some 40 s after the far contact, or when both timers have run.
    source: SODB §1.5.2
    needs: [undirected-activation]
  REL-1:
    text: A completed passage releases the crossing within the release time.
    source: SODB §1.6.2
    needs: [sodb]
  REL-2:
    text: Only a passage over both detectors releases; no fault in a single one does.
    source: SODB §1.6.2, §8.1(1)
    needs: [sodb]
  REL-3:
    text: An interruption of the detectors' supply does not release.
    source: SODB §1.6.2
    needs: [sodb]
  REL-4:
    text: The road stays closed while a train is on it or an axle is closer than 7 m, also when a contact bounces or a section briefly loses its shunt.
    source: SODB §8.3
    needs: [sodb]
  REL-5:
    text: A passage also releases a manual activation, even from a start inside one release section or both.
    source: SODB §6.1, §7.1.1, §8.1(9)
    needs: [sodb]
  REL-6:
    text: Differing axle counts hold the closure, unless back release confirms one of them.
    source: SODB §1.6.4
    needs: [axle-counters]
  REL-7:
    text: Counts survive a train that stands on the counters.
    source: SODB §8.3
    needs: [axle-counters]
  TMO-1:
    text: Secured lasts until timer 1 ends and no longer; the road remains closed.
    source: SODB §1.6.3
    needs: [timed-release]
  TMO-2:
    text: The crossing releases after timer 2, which is 180 s or more.
    source: SODB §1.6.3
    needs: [timed-release]
  TMO-3:
    text: An occupied release section or a locked route holds the timed release back.
    source: SODB §1.6.3
    needs: [timed-release]
  TMO-4:
    text: A locked route or a request to clear the O-marked signal keeps both timers at zero.
    source: SODB §1.6.3
    needs: [timed-release, routes]
  TMO-5:
    text: The timers release every kind of activation but forced lowering.
    source: SODB §1.6.1
    needs: [timed-release]
  TMO-6:
    text: A delayed manual release removes secured at once and opens 180 s or more later.
    source: SODB §1.6.3.1
    needs: [delayed-manual-release]
  MOT-1:
    text: Road users get 30 s or more between two closures.
    source: SODB §1.7, §2.6, §3.6
    needs: [motorist-time]
  FLT-1:
    text: Each major fault of the site is reported and rules out secured.
    source: SODB §1.4.5.5
    needs: [sodb]
  FLT-2:
    text: A major fault stands until it is repaired and one activation has gone right. Cutting out and forced lowering do not count.
    source: SODB §1.4.5.5
    needs: [sodb]
  FLT-3:
    text: A minor fault, such as loss of mains, is reported and changes nothing else.
    source: SODB §1.4.5.6
    needs: [sodb]
  FLT-4:
    text: Any fault lights the fault lamp, unless the site declares the reduced duty.
    source: SODB §7.4
    needs: [sodb, fault-lamp]
  FLT-5:
    text: An overdue barrier, and a lasting loss of the detectors' supply, are major faults.
    source: SODB §1.4.5.5, site value
    needs: [sodb, time-supervision]
  FLT-6:
    text: A pair of terminals that disagrees for too long is a major fault, and never releases.
    source: SODB §8.1(1), harness
    needs: [sodb, terminal-pairs]
  PWR-1:
    text: The crossing works across its supply range, and fails to the safe side below it.
    source: SODB §8.1(2, 3)
    needs: [sodb]
  PWR-2:
    text: The battery carries the crossing through 24 hours and 75 passages.
    source: SODB §8.1(3)
    needs: [sodb]
  END-1:
    text: Every other row holds however long the controller has run, and however many trains it has seen.
    source: SODB §8.1
    needs: [sodb]
  ILK-1:
    text: Only a secured crossing lets the O-marked signal clear.
    source: SODB §1.4.3
    needs: [interlocking]
  ILK-2:
    text: Stop-and-proceed takes secured or a lit yellow, and on several tracks an activation for that track.
    source: SODB §1.4.3
    needs: [interlocking]
  ILK-3:
    text: An activation that comes before its route is kept until the route locks, and for a slower route until its delay has run.
    source: SODB §2.5, §5.2.1
    needs: [interlocking]
  ILK-4:
    text: The announcing signal can change before the train is at its sighting distance.
    source: SODB §2.5
    needs: [interlocking]
  STN-1:
    text: With entry and exit routes locked, a through train activates at the activation point.
    source: SODB §5.2.2, §5.3.1
    needs: [station]
  STN-2:
    text: A stopping train activates from the platform once its exit route is locked.
    source: SODB §2.1, §5.2.3
    needs: [station]
  STN-3:
    text: Late activation applies to a single train and can be withdrawn. At a halt it comes after the site's delay.
    source: SODB §5.1, §5.3.2
    needs: [late-stop, late-activation]
  STN-4:
    text: A waiting train delays the release, and shares the closure if its route locks in time.
    source: SODB §5.2.4.2
    needs: [meets, shared-closure]
  STN-5:
    text: At a meet the second train may activate before it has a route.
    source: SODB §5.2.4.3
    needs: [meets, early-activation]
  STN-6:
    text: A cut-out activation point is ignored.
    source: SODB §5.3.3
    needs: [cut-out]
  SHN-1:
    text: Shunting aspects depend on secured, or on a lit yellow for "pass with care".
    source: SODB §6.2
    needs: [shunting, interlocking]
  SHN-2:
    text: Each shunting move releases, unless an order joins it to the next.
    source: SODB §6.1, §6.2
    needs: [shunting, interlocking]
  MTR-1:
    text: Release for one track leaves the road closed for a movement on another.
    source: SODB §1.6.1, §6.1
    needs: [several-tracks]
  MTR-2:
    text: A pre-announcement keeps a closed road from opening.
    source: SODB §2.6, §3.6
    needs: [several-tracks]
  MTR-3:
    text: A closure of more than 8 minutes raises an alarm.
    source: SODB §2.6, §3.6, §7.3.1
    needs: [several-tracks]
  MTR-4:
    text: After 8 minutes new activations wait for an opening and the motorist time.
    source: SODB §2.6
    needs: [several-tracks, interlocking]
  CPL-1:
    text: A common signal shows secured only when every crossing behind it is.
    source: SODB §3.2, §3.7.1
    needs: [coupled, marker]
  CPL-2:
    text: Up to 75 km/h a crossing's signal also answers for the crossings beyond it.
    source: SODB §3.7.2
    needs: [signal-at-each-crossing, marker]
  CPL-3:
    text: A disorder signal answers for one crossing, unless the site decides otherwise.
    source: SODB §2.7, §3.7.1
    needs: [coupled, disorder-signal]
  BOX-1:
    text: B1 "on" gives an ordinary closure, and the B1 lamp flashes exactly when it is secured.
    source: SODB §7.1.2
    needs: [sodb, b1]
  BOX-2:
    text: B1 "off" returns the crossing to rest from any state, and releases even with a detector faulty.
    source: SODB §7.1.2
    needs: [sodb, b1]
  BOX-3:
    text: '"Cut out" disables the crossing and "barriers out" its barriers, while trains still release; both rule out secured.'
    source: SODB §7.1.2
    needs: [sodb, b1]
  BOX-4:
    text: Forced lowering is immediate, is lit and rung, and does not lead to secured.
    source: SODB §7.1.2
    needs: [barriers, b1]
  BOX-5:
    text: Forced raising overrides an approaching train.
    source: SODB §7.1.2
    needs: [barriers, b1]
  BOX-6:
    text: B2 activates and indicates secured; on a station it releases when no route is locked.
    source: SODB §7.1.3
    needs: [b2]
  BOX-7:
    text: A BUES 2000 that declares limited release still releases what B2 activated, and after a passage whose direction it can know.
    source: SODB §7.1.1, §7.1.3, §8.3
    needs: [limited-release]
  RMT-1:
    text: The remote centre is told the truth about out of normal, major fault and minor fault.
    source: SODB §1.4.5.1, §7.3.1
    needs: [sodb, remote-indication]
  RMT-2:
    text: A single remote order cannot open the road straight away in front of a train.
    source: SODB §7.2.2
    needs: [remote-release]
  LOG-1:
    text: The indications S1 to S4 and H1 to H4 match the state of the crossing.
    source: SODB §7.3.2
    needs: [logged-indications]
  HAB-1:
    text: Where the rulebook leaves a choice, the controller keeps to the one that the site declares.
    source: site value
    needs: [habits]
  LOG-2:
    text: The event log is time-stamped and covers a week or more.
    source: SODB §7.3.2
    needs: [sodb]
  WSR-1:
    text: A wheel on the sensor drops the WSR relay, which is otherwise up.
    source: DSB 1959 with WSR
    needs: [wheel-sensor]
  WSR-2:
    text: The dropped relay picks up again only at release.
    source: DSB 1959 with WSR
    needs: [wheel-sensor]
  WSR-3:
    text: The track circuit cannot release without a wheel on the sensor.
    source: DSB 1959 with WSR
    needs: [wheel-sensor]
  WSR-4:
    text: The first wheel on the sensor ends secured.
    source: DSB 1959 with WSR
    needs: [wheel-sensor]
  WSR-5:
    text: A missed release or a relay left down denies the next train secured.
    source: DSB 1959 with WSR
    needs: [wheel-sensor]
  DIR-1:
    text: K1, K2 and the box lamps follow the table for each way of activating.
    source: TM 30
    needs: [tm30]
  DIR-2:
    text: K2 holds secured when the exit route releases ahead of the train.
    source: TM 30
    needs: [tm30]
  DIR-3:
    text: A stuck FU relay is revealed and never puts an arrival's secured in K2.
    source: TM 30
    needs: [tm30]
  DIR-4:
    text: Each yellow lamp of K1 is supervised on its own.
    source: TM 30
    needs: [tm30, lamp-proving]
  DIR-5:
    text: Entry signal X clears only over a secured crossing.
    source: TM 30
    needs: [tm30]
  LK-1:
    text: A rail contact or the "on" key takes the dark automat into warning.
    source: LK-48
    needs: [lk48]
  LK-2:
    text: The release rail ends the warning and steadies the control lamp.
    source: LK-48
    needs: [lk48]
  LK-3:
    text: The far contact leads to rest after 15 to 30 s, without a new warning.
    source: LK-48
    needs: [lk48]
  LK-4:
    text: The "off" key leads to rest from every state.
    source: LK-48
    needs: [lk48, b1]
  LK-5:
    text: No state of the automat ends by itself.
    source: LK-48
    needs: [lk48]
  LK-6:
    text: The status LED turns from flashing to steady on a detector fault.
    source: LK-48
    needs: [lk48]
  SITE-1:
    text: The line speed does not exceed 120 km/h.
    source: SODB §1.3
    needs: [sodb]
  SITE-2:
    text: The marker stands at the distance that the line speed calls for.
    source: SODB §3.4.1, §3.4.4
    needs: [sodb, marker-board]
  SITE-3:
    text: A reduced marker distance follows the table or the braking formula.
    source: SODB §3.4.2, §3.4.3
    needs: [sodb, reduced-marker]
  SITE-4:
    text: The activation point leaves time to secure before the marker.
    source: SODB §1.5.3, §3.5
    needs: [sodb, marker-board]
  SITE-5:
    text: The activation point leaves time to secure before the announcing signal is sighted.
    source: SODB §1.2, §2.5
    needs: [interlocking]
  SITE-6:
    text: Timer 1 covers the approach at 10 m/s plus stops, and is 180 s or more.
    source: SODB §1.6.3
    needs: [timed-release]
  SITE-7:
    text: Release detection is long enough, and reaches far enough, for every vehicle.
    source: SODB §1.6.4, §8.3
    needs: [sodb]
  SITE-8:
    text: Long and wide barriers have the loops and lamps that they need.
    source: SODB §1.4.2
    needs: [barriers]
  SITE-9:
    text: Crossing and disorder signals stand where the line speed puts them.
    source: SODB §2.2, §3.2, §3.3
    needs: [sodb]
  SITE-10:
    text: Markers and signals can be seen for long enough.
    source: SODB §2.3.1, §3.2.3, §3.4.5
    needs: [sodb]
  SITE-11:
    text: Close crossings are coupled, and those on stations are signal-dependent.
    source: SODB §2.1, §3.7.1
    needs: [sodb]
  SITE-12:
    text: The closure time is worked out from activation to raised barriers.
    source: SODB §2.5, §3.5
    needs: [sodb]
  SITE-13:
    text: The crossing has the equipment, controls and rulings that its place calls for, and new work departs from the rules only by dispensation.
    source: SODB §1.3, §1.5.2, §2.6, §3.6, §7.1.2, §7.1.3, §7.2, §7.3, §8.1
    needs: [sodb]
