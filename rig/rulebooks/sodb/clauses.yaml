# Each normative statement of the sources, in their order, with the rows that would fail its
# breach. The texts are summaries, and the statuses are model-labelled; the clause decides.
# A source has the name by which the requirement catalogue cites it.
format: 1
sources:
  SODB:
    title: Banedanmark's rules for automatic level crossings, March 2014
    statements:
      - clause: §1.2
        text: The road authority, the police and the transport authority take part in every project.
        status: unobservable
        reason: An approval procedure.
      - clause: §1.2
        text: The road-side equipment is governed by the ministerial order and the road rules.
        status: unobservable
        reason: Those are other documents, which the rig does not claim to check.
      - clause: §1.2
        text: >-
          Near a meeting station or on several tracks, a closure should not exceed two single
          passages.
        status: covered
        rows: [MOT-1, MTR-4]
        reason: >-
          By §5.1, what a longer closure calls for is the motorist time or the 8-minute rule. Every
          such site must have the first.
      - clause: §1.2
        text: A crossing on a line with ATC also meets the ATC rules.
        status: unobservable
        reason: Those are another document, and the balises are not on the controller's terminals.
      - clause: §1.2
        text: With ATC the activation point moves out, as a rule by 3 s.
        status: covered
        rows: [SITE-4, SITE-5]
        reason: The design rules count the 3 s. ILK-4 does not.
      - clause: §1.3
        text: The rules bind new crossings and major alterations.
        status: covered
        rows: [SITE-13]
        reason: >-
          With installation: new. Distances and sequences are checked at every site, less its
          declared deviations.
      - clause: §1.3
        text: A signal-dependent crossing on a double-track line needs a ruling of its own.
        status: covered
        rows: [SITE-13]
        reason: In new work, where the site gives line.double_track.
      - clause: §1.3
        text: >-
          Warning lights without signals towards the trains may not be built, and go at a rebuild.
        status: covered
        rows: [SITE-9]
      - clause: §1.3
        text: >-
          Doubts, and new types of equipment, go to the responsible engineer and through safety
          management.
        status: unobservable
        reason: An approval procedure.
      - clause: §1.3
        text: A departure from the rules needs a dispensation, which is kept with the drawings.
        status: covered
        rows: [SITE-2, SITE-3, SITE-13]
        reason: In new work, a deviation names its dispensation.
      - clause: §1.3
        text: The rules hold up to a line speed of 120 km/h.
        status: covered
        rows: [SITE-1]
      - clause: §1.3
        text: The rules do not bind crossings that are built for the new signalling system alone.
        status: unobservable
        reason: It limits the rulebook's scope, and cannot be breached.
      - clause: §1.4.1
        text: A crossing warns the road of a train, and tells the driver its state.
        status: covered
        rows: [HAZ-1, SEQ-1, SIG-1]
      - clause: §1.4.1
        text: Distances run along the track to the nearest edge of road, footway or cycle path.
        status: unobservable
        reason: The site file is read that way, but only a survey shows where it was measured from.
      - clause: §1.4.2
        text: Every type warns with bells and road lights; half and full barriers add their booms.
        status: covered
        rows: [SEQ-1, SEQ-5]
      - clause: §1.4.2
        text: Half barriers close the near lane on each side, and full ones the whole road.
        status: covered
        rows: [SITE-8, SITE-13]
        reason: >-
          The barriers' length is held against road.carriageway_m, where the site gives it. New work
          has its barriers counted.
      - clause: §1.4.2
        text: A long barrier spans the road, and is no longer than 8 m.
        status: covered
        rows: [SITE-8]
      - clause: §1.4.2
        text: A barrier over two lanes carries three lamps.
        status: covered
        rows: [SITE-8]
      - clause: §1.4.2
        text: A long barrier has a road loop on each side of the track.
        status: covered
        rows: [SITE-8]
      - clause: §1.4.2
        text: The loops fill the space between barrier and track, and follow the track's edge.
        status: unobservable
        reason: Their shape is seen only on the ground.
      - clause: §1.4.2
        text: The road-side checklist is filled in before the crossing is verified.
        status: unobservable
        reason: An approval procedure.
      - clause: §1.4.2
        text: The loops are tested at every activation, and a failure keeps the barriers up.
        status: partly
        rows: [LOOP-1]
        reason: The test is not judged at an activation that finds the barriers rising.
      - clause: §1.4.2
        text: A vehicle on a loop holds the lowering, which goes on when it has left.
        status: covered
        rows: [LOOP-2]
      - clause: §1.4.2
        text: A secured crossing ignores its loops.
        status: covered
        rows: [LOOP-3]
      - clause: §1.4.3
        text: >-
          Each track and direction is either signal-dependent or has a marker and a crossing signal.
        status: covered
        rows: [SITE-9, SITE-11]
      - clause: §1.4.3
        text: The covering main signal clears only over a secured crossing.
        status: covered
        rows: [ILK-1]
      - clause: §1.4.3
        text: Stop-and-proceed needs secured, or at least one lit yellow in the disorder signal.
        status: covered
        rows: [ILK-2]
      - clause: §1.4.3
        text: On several tracks, stop-and-proceed also needs an activation for that track.
        status: covered
        rows: [ILK-2]
      - clause: §1.4.4
        text: A multi-track crossing can stand activated for several tracks at once.
        status: covered
        rows: [MTR-1]
      - clause: §1.4.4
        text: A crossing that takes one train at a time is single-track, however many tracks it has.
        status: covered
        rows: [SITE-13, REL-1]
        reason: >-
          With one_train_at_a_time, the rows for several tracks do not apply, and every track is
          played.
      - clause: §1.4.5.1
        text: A crossing is out of normal while it is activated or a barrier is not up.
        status: covered
        rows: [RMT-1, SEQ-8]
      - clause: §1.4.5.2
        text: Secured needs every road light flashing.
        status: covered
        rows: [SEC-1]
      - clause: §1.4.5.2
        text: Secured needs every barrier fully down.
        status: covered
        rows: [SEC-1]
      - clause: §1.4.5.2
        text: Secured needs a lit lamp on each barrier, and two where it has three.
        status: covered
        rows: [SEC-1]
      - clause: §1.4.5.2
        text: Secured needs the locks against an untimely release in place.
        status: covered
        rows: [SEC-3]
      - clause: §1.4.5.2
        text: Secured needs a crossing with no fault that endangers a train.
        status: partly
        rows: [SEC-1, FLT-1]
        reason: >-
          Only the faults that the site lists as major, or that the controller reports so, must end
          secured.
      - clause: §1.4.5.2
        text: Secured ends with timer 1.
        status: covered
        rows: [SEC-1, TMO-1]
      - clause: §1.4.5.5
        text: A major fault rules out secured.
        status: covered
        rows: [FLT-1, FLT-5]
      - clause: §1.4.5.5
        text: Typical major faults are failed train detection, dark lamps and serious supply faults.
        status: partly
        rows: [FLT-1, FLT-5]
        reason: >-
          A stuck or dead activation or release detector need not be reported. A site may leave
          lamps or the battery off its list.
      - clause: §1.4.5.5
        text: Blocking, in which trains cannot activate the crossing, counts as a major fault.
        status: covered
        rows: [FLT-1, FLT-4]
        reason: >-
          A site that declares blocking is excused the warning only while a major fault is reported.
      - clause: §1.4.5.5
        text: A major fault stands until it is repaired and an activation has worked.
        status: partly
        rows: [FLT-2]
        reason: It may be forgotten in a loss of supply or a cut-out.
      - clause: §1.4.5.6
        text: >-
          A minor fault, such as lost mains or a reserve filament in use, leaves the crossing
          working.
        status: covered
        rows: [FLT-3]
      - clause: §1.4.5.6
        text: Trains are told of a minor fault that has lasted an hour.
        status: unobservable
        reason: A duty of the staff.
      - clause: §1.5.1
        text: The order of activation and the ringing follow the road rules.
        status: unobservable
        reason: >-
          Those are another document. The site gives the flashing and the bells, and SEQ-9 holds to
          that.
      - clause: §1.5.2
        text: A train towards the road activates at any of the crossing's activation points.
        status: covered
        rows: [ACT-1]
      - clause: §1.5.2
        text: A failed activation point need not activate the crossing.
        status: covered
        rows: [ACT-1]
        reason: A train that such a fault hides is exempt.
      - clause: §1.5.2
        text: Only a train towards the road activates, even after a stop on the sensors.
        status: covered
        rows: [ACT-2]
      - clause: §1.5.2
        text: Direction may instead be taken from routes or from the line block.
        status: covered
        rows: [ACT-1, ACT-2]
        reason: With circuit_m, and a contact from the interlocking.
      - clause: §1.5.2
        text: Rail contacts may not be used in new or rebuilt activation points.
        status: covered
        rows: [SITE-13]
      - clause: §1.5.2
        text: Old contacts are re-armed about 40 s after the far one, or after both timers.
        status: covered
        rows: [ACT-3, SITE-13]
        reason: Where the site gives its installation, rearming_s must reach into 30 to 50 s.
      - clause: §1.5.3
        text: >-
          The securing time runs from the activating pulse, and may be set longer for a special
          place.
        status: covered
        rows: [SEQ-5, SITE-4, SITE-5]
      - clause: §1.5.3
        text: Delays in detection, transmission and the controller move the activation point out.
        status: covered
        rows: [SITE-4, SITE-5]
        reason: A reaction time above 1 s counts as such a delay.
      - clause: §1.5.3
        text: >-
          Street lights are told at once, at least 6 s before the pre-warning, and again 6 s into
          it.
        status: covered
        rows: [SEQ-10]
      - clause: §1.5.3
        text: Street lights that do not show stop by the second message go dark.
        status: unobservable
        reason: The street lights' own controller does that.
      - clause: §1.5.3
        text: Warning lights are secured in 1 s.
        status: covered
        rows: [SEQ-1, SEQ-5]
      - clause: §1.5.3
        text: Without barriers, lights and bells start 22 s before the first axle.
        status: covered
        rows: [SEQ-6, SITE-4, SITE-5]
      - clause: §1.5.3
        text: Half and full barriers wait through 7 s of pre-warning.
        status: covered
        rows: [SEQ-2]
      - clause: §1.5.3
        text: A set of barriers is down in 16 s.
        status: covered
        rows: [SEQ-3]
        reason: Only real drives show it. A slower travel_s is refused.
      - clause: §1.5.3
        text: Half barriers are secured in 23 s.
        status: covered
        rows: [SEQ-5]
      - clause: §1.5.3
        text: Exit barriers start 7 s after the entry barriers.
        status: covered
        rows: [SEQ-4]
      - clause: §1.5.3
        text: Full barriers are secured in 30 s.
        status: covered
        rows: [SEQ-5]
      - clause: §1.5.3
        text: A long barrier waits through 9 s of pre-warning, and is secured in 25 s.
        status: covered
        rows: [SEQ-2, SEQ-5]
      - clause: §1.5.3
        text: With barriers, lights and bells start 27 s before the first axle.
        status: covered
        rows: [SEQ-6, SITE-4, SITE-5]
      - clause: §1.5.3
        text: A longer pre-warning moves the activation point out to match.
        status: covered
        rows: [SITE-4, SITE-5]
      - clause: §1.5.3
        text: The shortened 5 s pre-warning of some private lines is no longer built.
        status: covered
        rows: [SITE-13]
        reason: In new work.
      - clause: §1.6.1
        text: A train or a shunting move releases the crossing by passing it.
        status: covered
        rows: [REL-1, SHN-2]
      - clause: §1.6.1
        text: A crossing has a timed release, or one that the station master can order.
        status: covered
        rows: [TMO-2, TMO-6, RMT-2, BOX-6]
        reason: A site with none of them is refused.
      - clause: §1.6.1
        text: Those releases work after every kind of activation but forced lowering.
        status: covered
        rows: [TMO-5, BOX-6]
      - clause: §1.6.1
        text: A release for one track never opens the road before a movement on another.
        status: covered
        rows: [MTR-1]
      - clause: §1.6.2
        text: A train's activation is released once the train has surely passed.
        status: covered
        rows: [REL-1, SEC-3]
      - clause: §1.6.2
        text: A release takes a correct passage over two detectors.
        status: covered
        rows: [REL-2, SITE-7]
      - clause: §1.6.2
        text: A failure of the detectors' supply never releases.
        status: covered
        rows: [REL-3]
      - clause: §1.6.2
        text: Release by a single circuit or a rail contact is no longer allowed.
        status: covered
        rows: [SITE-7, SITE-13]
        reason: An existing crossing declares it as a deviation, and new work is refused.
      - clause: §1.6.3
        text: As a rule, a crossing releases by time if its train does not come.
        status: covered
        rows: [TMO-2]
      - clause: §1.6.3
        text: >-
          The timers start at the activation, and timer 1 ends secured in signals and interlocking.
        status: covered
        rows: [TMO-1]
      - clause: §1.6.3
        text: >-
          Timer 1 is the approach at 36 km/h, plus a minute for each of up to three crossings or
          halts.
        status: covered
        rows: [SITE-6]
      - clause: §1.6.3
        text: Timer 1 is at least 3 minutes.
        status: covered
        rows: [SITE-6]
      - clause: §1.6.3
        text: The road opens after timer 2, which is at least 3 minutes more.
        status: covered
        rows: [TMO-2]
      - clause: §1.6.3
        text: The timers do not release with a train in the release section.
        status: partly
        rows: [TMO-3]
        reason: >-
          A timed release that a brief loss of shunt lets through under a standing vehicle passes.
      - clause: §1.6.3
        text: The timers do not release with a route locked over the road.
        status: covered
        rows: [TMO-3]
      - clause: §1.6.3
        text: A locked route, or a request to clear the covering signal, holds both timers at zero.
        status: covered
        rows: [TMO-4]
      - clause: §1.6.3
        text: The timers of a BUES 2000 cannot be set above 655 s.
        status: covered
        rows: [SITE-6]
      - clause: §1.6.3.1
        text: >-
          A delayed manual release is for open-line crossings with no timed release, and needs
          approval.
        status: covered
        rows: [SITE-13]
        reason: >-
          New work must name the approval. §7.1.3 and §7.2.2 allow it elsewhere too, so it is not
          refused there.
      - clause: §1.6.3.1
        text: It ends secured at once, and opens the road no sooner than 3 minutes later.
        status: covered
        rows: [TMO-6]
      - clause: §1.6.3.1
        text: Trains and routes hold it back as they do timer 2.
        status: covered
        rows: [TMO-6]
      - clause: §1.6.4
        text: Unequal axle counts may be settled by a further count that agrees with one of them.
        status: covered
        rows: [REL-6]
      - clause: §1.6.4
        text: >-
          That count lies in the crossing's own signal section, unless the safety of another is
          shown.
        status: covered
        rows: [SITE-7]
        reason: >-
          A station or another main signal on the way is refused; in new work, so is the covering
          signal.
      - clause: §1.7
        text: On a station, the road stays open for waiting traffic before it closes again.
        status: covered
        rows: [MOT-1]
      - clause: §1.7
        text: That motorist time is at least 30 s.
        status: covered
        rows: [MOT-1]
        reason: A site with less is refused.
      - clause: §2.1
        text: A crossing on a station is fully signal-dependent.
        status: covered
        rows: [SITE-11]
      - clause: §2.1
        text: So is one on a line whose exit and block signals can show "proceed through".
        status: covered
        rows: [SITE-11]
        reason: Where the site gives line.proceed_through.
      - clause: §2.1
        text: So is one whose marker would stand before a main signal.
        status: covered
        rows: [SITE-11]
        reason: Where the survey gives other_main_signal_m.
      - clause: §2.1
        text: One direction may be signal-dependent and the other not.
        status: covered
        rows: [SITE-9, SITE-11]
      - clause: §2.1
        text: A platform exit signal with an O mark shows stop where a main route ends at it.
        status: unobservable
        reason: The interlocking's own aspect.
      - clause: §2.1
        text: A crossing behind a covering signal closes only for a movement past that signal.
        status: covered
        rows: [STN-2, ILK-3]
      - clause: §2.1
        text: Existing crossings may keep an older form of dependence until they are altered.
        status: partly
        rows: [SITE-11, ILK-1]
        reason: >-
          Hidden dependence is a declared deviation of an existing crossing. Simplified and limited
          dependence have no contact that a site could describe.
      - clause: §2.2
        text: A signal-dependent side has no crossing signal.
        status: covered
        rows: [SITE-9]
      - clause: §2.3.1
        text: Each track but a siding has a disorder signal.
        status: covered
        rows: [SITE-9]
      - clause: §2.3.1
        text: It stands on the right, or on the outside of the left of two tracks.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §2.3.1
        text: It stands at most 30 m from the road.
        status: covered
        rows: [SITE-9]
      - clause: §2.3.1
        text: Within 5 m of the road its mast should give way.
        status: unobservable
        reason: Mechanics.
      - clause: §2.3.1
        text: It shows two yellows, and is dark when the crossing is secured.
        status: covered
        rows: [SIG-1]
      - clause: §2.3.1
        text: Its lamps have reserve filaments if the controller can handle them.
        status: covered
        rows: [FLT-3, SITE-13]
        reason: >-
          They are tested where the site declares them, and new work with an electronic unit must
          have them.
      - clause: §2.3.1
        text: >-
          Its colours and lanterns meet the general signal rules, and it bears the crossing's
          number.
        status: unobservable
        reason: Optics and signs.
      - clause: §2.3.1
        text: On several tracks it goes dark only for the track and direction that are secured.
        status: covered
        rows: [SIG-3]
      - clause: §2.3.1
        text: On a single track it goes dark only for the direction that is secured.
        status: covered
        rows: [SIG-3, SITE-9]
      - clause: §2.3.1
        text: >-
          Both directions may go dark only behind a main signal with ATC, or with the stopping place
          30 to 150 m before it.
        status: covered
        rows: [SITE-9]
        reason: >-
          In new work, which an electronic unit shows a crossing to be, or where the site gives
          platforms.stop_m. Without that, some place in the platform section must do.
      - clause: §2.3.1
        text: It is seen, alone or with a repeater, for 150 m of the last 250 m.
        status: covered
        rows: [SITE-10]
      - clause: §2.3.1
        text: If possible it is not seen from the crossing before.
        status: covered
        rows: [SITE-10]
        reason: >-
          Where the survey gives disorder_signal_from_m. An approval stands for what is not
          possible.
      - clause: §2.3.1
        text: Less than 150 m behind the covering signal, it need be seen only from there.
        status: covered
        rows: [SITE-10]
      - clause: §2.3.1
        text: Close behind the covering signal, it is seen from 30 m before that signal.
        status: covered
        rows: [SITE-10]
      - clause: §2.3.1
        text: On a station it is drawn on the signalling plan.
        status: unobservable
        reason: A matter of drawings.
      - clause: §2.3.2
        text: >-
          It may be left out, on the signal commission's advice, at most 30 m behind the covering
          signal.
        status: covered
        rows: [SITE-9, SITE-13]
        reason: New work names the ruling.
      - clause: §2.3.2
        text: >-
          At a meeting station's exit that also takes ATC, or a stopping place 30 m before the
          signal.
        status: covered
        rows: [SITE-9]
      - clause: §2.3.2
        text: That signal then shows stop against an entry route from the other end.
        status: unobservable
        reason: The interlocking's own aspect.
      - clause: §2.3.2
        text: The covering signal then carries the shunting limit, or has a dwarf signal.
        status: unobservable
        reason: The station's own signs and signals.
      - clause: §2.4
        text: The O mark is on or beside the covering signal, and plainly belongs to it.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §2.5
        text: The activation comes early enough for the train not to brake needlessly.
        status: covered
        rows: [ILK-4, SITE-5]
      - clause: §2.5
        text: An activation is stored, with the road open, until the signal could otherwise clear.
        status: covered
        rows: [ILK-3]
      - clause: §2.5
        text: A signal with no announcement that changes clears by its own least sighting distance.
        status: covered
        rows: [ILK-4, SITE-5]
        reason: >-
          The site gives that distance. It is at least what the plans have, 200 m at 60 km/h and 250
          m at 100.
      - clause: §2.5
        text: That sighting distance is the one in the general rules for signals.
        status: unobservable
        reason: >-
          They are another document. The plans quote two of its figures, and the rig has no more.
      - clause: §2.5
        text: At 75 km/h an unannounced signal clears 450 m ahead of the train.
        status: covered
        rows: [ILK-4, SITE-5]
        reason: A site that gives restrictive_sighting_m declares that the signal is announced.
      - clause: §2.5
        text: >-
          Where an aspect changes farther back, that farther signal counts as the announcing one.
        status: unobservable
        reason: It depends on the interlocking's aspects. The site names the signal.
      - clause: §2.5
        text: >-
          The announcing signal changes 6.6 s and 30 m ahead of the train, as tabled from 104 to 300
          m.
        status: covered
        rows: [ILK-4, SITE-5]
      - clause: §2.5
        text: Where the speed varies before that signal, the highest one counts.
        status: covered
        rows: [SITE-5, ILK-4]
      - clause: §2.5
        text: >-
          The table takes a distant signal to be 400 m from its main signal, or 800 m above 90 km/h.
        status: covered
        rows: [SITE-5]
        reason: A nearer one leaves the row not verified.
      - clause: §2.5
        text: The activation point allows for the securing time, the speed and the transmission.
        status: covered
        rows: [SITE-5]
      - clause: §2.5
        text: The closure time runs from the activation until the barriers are up behind the train.
        status: covered
        rows: [SITE-12]
      - clause: §2.5
        text: Activation by radio or whistle is no longer built.
        status: unobservable
        reason: It is a means of sending the pulse, which looks the same at the terminal.
      - clause: §2.5
        text: >-
          A slower route may activate later, by a second point or a delay, as in Ovk 02 01 and 02
          04.
        status: covered
        rows: [ILK-3, ILK-4, SITE-5]
        reason: Both are checked and played. No fault is put into the second point.
      - clause: §2.6
        text: A project may apply the multi-track rules to parallel lines or station tracks.
        status: unobservable
        reason: A decision of the project.
      - clause: §2.6
        text: A crossing over several tracks has barriers, and full ones in new work.
        status: covered
        rows: [SITE-13]
      - clause: §2.6
        text: A multi-track crossing has a motorist time.
        status: covered
        rows: [MOT-1]
      - clause: §2.6
        text: A second train shares the closure if an opening would delay its signal.
        status: covered
        rows: [MTR-2]
      - clause: §2.6
        text: The pre-announcement leads the activation by the raising time and the motorist time.
        status: covered
        rows: [SITE-13]
      - clause: §2.6
        text: After 8 minutes of closure the station master gets an alarm.
        status: covered
        rows: [MTR-3, SITE-13]
        reason: >-
          The site's long_closure_s must begin within 480 to 510 s, and in new work also end there.
      - clause: §2.6
        text: Later activations are then stored until an opening and the motorist time.
        status: covered
        rows: [MTR-4, SITE-13]
      - clause: §2.6
        text: The road opens when the trains that were accepted have passed.
        status: covered
        rows: [MTR-4, MOT-1]
      - clause: §2.7
        text: >-
          Close crossings each have a disorder signal, which speaks for that one unless the
          commission decides otherwise.
        status: covered
        rows: [CPL-3]
      - clause: §3.1
        text: A crossing that need not be signal-dependent follows the rules for markers.
        status: covered
        rows: [SITE-9]
      - clause: §3.2
        text: Each track has a crossing signal.
        status: covered
        rows: [SITE-9]
      - clause: §3.2
        text: It stands on the right, or on the outside of the left of two tracks.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §3.2
        text: It has one flashing white and one yellow.
        status: covered
        rows: [SIG-1]
      - clause: §3.2
        text: Its lamps have reserve filaments if the controller can handle them.
        status: covered
        rows: [FLT-3, SITE-13]
        reason: >-
          They are tested where the site declares them, and new work with an electronic unit must
          have them.
      - clause: §3.2
        text: >-
          Its colours and lanterns meet the general signal rules, and it bears the crossing's
          number.
        status: unobservable
        reason: Optics and signs.
      - clause: §3.2
        text: A signal for several crossings shows secured only when all of them are.
        status: covered
        rows: [CPL-1]
      - clause: §3.2
        text: On several tracks it shows secured only for the track and direction concerned.
        status: covered
        rows: [SIG-3]
      - clause: §3.2
        text: So it does on a single track, if it is seen from a meeting station's tracks.
        status: covered
        rows: [SIG-3, DIR-1, SITE-9]
        reason: Where the survey gives crossing_signal_from_m.
      - clause: §3.2
        text: >-
          That may be waived only behind a main signal with ATC, or with the stopping place 30 to
          150 m before it.
        status: covered
        rows: [SITE-9]
      - clause: §3.2
        text: On a station it is drawn on the signalling plan.
        status: unobservable
        reason: A matter of drawings.
      - clause: §3.2.1
        text: Up to 75 km/h it stands at most 30 m from the road.
        status: covered
        rows: [SITE-9]
      - clause: §3.2.1
        text: Within 5 m of the road its mast should give way.
        status: unobservable
        reason: Mechanics.
      - clause: §3.2.2
        text: Above 75 km/h it stands 250 to 450 m after the marker.
        status: covered
        rows: [SITE-9]
      - clause: §3.2.3
        text: From the marker it is seen for 3.6 s unbroken, at the speed allowed there.
        status: covered
        rows: [SITE-10]
      - clause: §3.2.3
        text: It is seen for 250 m in all.
        status: covered
        rows: [SITE-10]
        reason: A signal nearer than that to its marker must be seen all the way.
      - clause: §3.2.3
        text: Failing that it is repeated, and the repeater counts from the first signal on.
        status: covered
        rows: [SITE-10, SIG-1]
        reason: With repeater_m. The survey gives the joint distance.
      - clause: §3.2.3
        text: Repeated whites flash in step, with each other and the disorder signal, if possible.
        status: covered
        rows: [SIG-2]
      - clause: §3.3
        text: Up to 75 km/h a marker crossing has no disorder signal.
        status: covered
        rows: [SITE-9]
      - clause: §3.3
        text: Above that, each track but a siding has one, at most 30 m from the road.
        status: covered
        rows: [SITE-9]
      - clause: §3.3
        text: >-
          It stands on the right or the outside, and within 5 m of the road its mast should give
          way.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §3.3
        text: It has one flashing white and two yellows.
        status: covered
        rows: [SIG-1]
      - clause: §3.3
        text: Its lamps have reserve filaments if the controller can handle them.
        status: covered
        rows: [FLT-3, SITE-13]
        reason: >-
          They are tested where the site declares them, and new work with an electronic unit must
          have them.
      - clause: §3.3
        text: >-
          Its colours and lanterns meet the general signal rules, and it bears the crossing's
          number.
        status: unobservable
        reason: Optics and signs.
      - clause: §3.3
        text: On several tracks it shows secured only for the track and direction concerned.
        status: covered
        rows: [SIG-3]
      - clause: §3.3
        text: On a single track it goes by direction if the crossing signal does.
        status: covered
        rows: [SIG-3]
      - clause: §3.3
        text: Its white flashes in step with the crossing signal, if possible.
        status: covered
        rows: [SIG-2]
      - clause: §3.3
        text: It is seen, alone or with a repeater, for 150 m of the last 250 m.
        status: covered
        rows: [SITE-10]
      - clause: §3.3
        text: If possible it is not seen from the crossing before.
        status: covered
        rows: [SITE-10]
        reason: >-
          Where the survey gives disorder_signal_from_m. An approval stands for what is not
          possible.
      - clause: §3.3
        text: On a station it is drawn on the signalling plan.
        status: unobservable
        reason: A matter of drawings.
      - clause: §3.4.1
        text: Each track has a marker, unless the commission lets one serve several.
        status: covered
        rows: [SITE-2]
      - clause: §3.4.1
        text: It stands on the right or the outside, and bears the crossing's number.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §3.4.1
        text: It is seen unbroken for the last 3 s.
        status: covered
        rows: [SITE-10]
      - clause: §3.4.1
        text: The commission may couple crossings whose signals spoil the view of a marker.
        status: unobservable
        reason: A decision on the ground.
      - clause: §3.4.1
        text: It stands 450, 750 or 1050 m out, for up to 75, 100 or 120 km/h.
        status: covered
        rows: [SITE-2]
      - clause: §3.4.1
        text: With permission, 423, 727 or 1024 m will do.
        status: covered
        rows: [SITE-2]
      - clause: §3.4.2
        text: >-
          Under a fixed speed restriction it may stand nearer, from 85 m at 30 km/h to 727 m at 100
          km/h.
        status: covered
        rows: [SITE-3]
      - clause: §3.4.2
        text: That takes a ruling, and a restriction all the way from marker to road.
        status: covered
        rows: [SITE-3]
      - clause: §3.4.2
        text: >-
          The restriction is heard by the commission, published and signed, and the brake tables
          follow it.
        status: unobservable
        reason: Operating documents.
      - clause: §3.4.3
        text: Markers at braking distance need permission.
        status: covered
        rows: [SITE-3]
        reason: It must be named.
      - clause: §3.4.3
        text: They are used for a whole line or not at all.
        status: unobservable
        reason: A site file shows one crossing, not the others on its line.
      - clause: §3.4.3
        text: >-
          The line's usual trains are shown to brake at 0.87 m/s², and its brake table covers the
          others.
        status: unobservable
        reason: Rolling stock and operating documents.
      - clause: §3.4.3
        text: >-
          The distance is the braking distance on the worst gradient plus 3 s, rounded up to 10 m.
        status: covered
        rows: [SITE-3]
      - clause: §3.4.4
        text: For a better view the marker may move out by up to 100 m.
        status: covered
        rows: [SITE-2]
      - clause: §3.4.4
        text: The activation point then moves out with it.
        status: covered
        rows: [SITE-4]
      - clause: §3.4.4
        text: That may add at most 10 s to the closure for the usual trains.
        status: covered
        rows: [SITE-2]
      - clause: §3.4.5
        text: >-
          The marker's view is reckoned at the speed allowed before it: 65, 85 or 100 m at 75, 100
          or 120 km/h.
        status: covered
        rows: [SITE-10]
      - clause: §3.5
        text: The fastest train has secured 1 s before the marker.
        status: covered
        rows: [SEC-2, SITE-4]
      - clause: §3.5
        text: The warning still starts 22 s before the first axle, or 27 s with barriers.
        status: covered
        rows: [SEQ-6, SITE-4]
      - clause: §3.5
        text: >-
          The activation distance is tabled for 75, 100 and 120 km/h, and otherwise rounded up to 25
          m.
        status: covered
        rows: [SITE-4]
      - clause: §3.5
        text: >-
          Where the speed varies, the highest speed, each stretch's own, or a running-time
          calculation may be used.
        status: covered
        rows: [SITE-4, SEC-2]
        reason: >-
          A calculation is given as survey.running_time_s. It counts for no more than the rig's own
          train takes, which keeps to the restrictions.
      - clause: §3.5
        text: The whole closure adds the train, the road, the release section and the raising.
        status: covered
        rows: [SITE-12]
      - clause: §3.5
        text: Activation by radio or whistle is no longer built.
        status: unobservable
        reason: It is a means of sending the pulse, which looks the same at the terminal.
      - clause: §3.6
        text: A project may apply the multi-track rules to parallel lines.
        status: unobservable
        reason: A decision of the project.
      - clause: §3.6
        text: A multi-track crossing has a motorist time.
        status: covered
        rows: [MOT-1]
      - clause: §3.6
        text: >-
          A second train shares the closure if an opening would leave it without secured 1 s before
          its marker.
        status: covered
        rows: [MTR-2]
      - clause: §3.6
        text: The pre-announcement leads the activation by the raising time and the motorist time.
        status: covered
        rows: [SITE-13]
      - clause: §3.6
        text: After 8 minutes of closure the station master gets an alarm.
        status: covered
        rows: [MTR-3, SITE-13]
        reason: >-
          The site's long_closure_s must begin within 480 to 510 s, and in new work also end there.
      - clause: §3.6
        text: Traffic dense enough to keep the road closed calls for a ruling.
        status: unobservable
        reason: It depends on the timetable.
      - clause: §3.6
        text: Each track has its own signals, and only a train that has activated sees secured.
        status: covered
        rows: [SIG-3, SITE-9]
      - clause: §3.7.1
        text: Crossings are coupled if the marker of the second would stand before the first.
        status: covered
        rows: [SITE-11]
      - clause: §3.7.1
        text: All coupled crossings are secured 1 s before their common marker.
        status: covered
        rows: [CPL-1, SITE-4]
      - clause: §3.7.1
        text: A coupled crossing of a quicker type may start later.
        status: covered
        rows: [SITE-4, SEQ-1, CPL-1]
        reason: With road.start_delay_s.
      - clause: §3.7.1
        text: >-
          Each has its own disorder signal, which speaks for that one unless the commission decides
          otherwise.
        status: covered
        rows: [CPL-3]
      - clause: §3.7.2
        text: Up to 75 km/h each crossing's signal shows secured only if it and those beyond it are.
        status: covered
        rows: [CPL-2]
      - clause: §3.7.2
        text: A repeater of the first signal shows the same as that signal.
        status: covered
        rows: [CPL-1, CPL-2, SIG-2]
      - clause: §3.7.2
        text: The later signals are seen, alone or with a repeater, for 150 m of the last 250 m.
        status: covered
        rows: [SITE-10]
      - clause: §3.7.2
        text: They should not be seen from the crossing before.
        status: covered
        rows: [SITE-10]
        reason: Where the survey gives later_signals_from_m.
      - clause: §5.1
        text: Where trains stop on the approach, the need for late activation is assessed.
        status: unobservable
        reason: A judgement of the project.
      - clause: §5.1
        text: Late activation is ordered for one train at a time, and early is the rule.
        status: covered
        rows: [STN-3]
      - clause: §5.1
        text: A signal-dependent crossing may have late activation as its rule.
        status: covered
        rows: [STN-3]
      - clause: §5.1
        text: Late activation can always be cancelled.
        status: covered
        rows: [STN-3]
      - clause: §5.1
        text: The operating instructions say how.
        status: unobservable
        reason: Operating documents.
      - clause: §5.2.1
        text: >-
          On a station a train activates at the activation point if its route over the road is
          locked.
        status: covered
        rows: [ILK-3, STN-1]
      - clause: §5.2.1
        text: Otherwise the activation is stored until the route locks.
        status: covered
        rows: [ILK-3]
      - clause: §5.2.1
        text: >-
          A crossing inside the entry route closes for that route, and the entry signal depends on
          it.
        status: covered
        rows: [ILK-1, ILK-3, SITE-5]
      - clause: §5.2.1
        text: >-
          A rebuilt crossing may not lie between the stopping place and the end of the entry route.
        status: covered
        rows: [SITE-11]
        reason: Platforms between the covering signal and the road are refused.
      - clause: §5.2.2
        text: >-
          Beyond the entry route, a through train activates at the activation point once both routes
          are locked.
        status: covered
        rows: [STN-1]
      - clause: §5.2.2
        text: >-
          The signal after the stopping place then depends on the crossing, with the distances of
          §2.5.
        status: covered
        rows: [ILK-1, SITE-5]
      - clause: §5.2.3
        text: A stopping train activates by its exit route together with its occupied track.
        status: covered
        rows: [STN-2]
      - clause: §5.2.3
        text: The dependence lies in the main signal nearest to the road.
        status: covered
        rows: [SITE-11]
        reason: Where the survey gives other_main_signal_m.
      - clause: §5.2.3
        text: A project may specify an earlier or later moment for stopping trains.
        status: partly
        rows: [STN-2]
        reason: >-
          A later moment is a delay from the platform section, platforms.delay_s. Another section
          cannot be described.
      - clause: §5.2.4.2
        text: At a meet, both trains may pass in one closure.
        status: covered
        rows: [STN-4]
      - clause: §5.2.4.2
        text: >-
          A waiting train puts the release off by about 30 s, and its route then cancels the
          release.
        status: covered
        rows: [STN-4]
        reason: The clause says what is usual, so the time is the site's meet_wait_s.
      - clause: §5.2.4.2
        text: Where it is specified, the station master switches that in for each meet.
        status: covered
        rows: [STN-4]
      - clause: §5.2.4.2
        text: Such a crossing has at least half barriers.
        status: covered
        rows: [STN-4]
        reason: A site without is refused.
      - clause: §5.2.4.2
        text: >-
          The function is described locally, and on radio-dispatched lines is built only if
          specified.
        status: unobservable
        reason: Operating documents and approvals.
      - clause: §5.2.4.3
        text: A second train may activate without a route while the first is entering its track.
        status: covered
        rows: [STN-5]
      - clause: §5.2.4.3
        text: That is for stations without simultaneous entry, and is described locally.
        status: unobservable
        reason: The interlocking's own routes, and operating documents.
      - clause: §5.2.4.3
        text: It does not close the road before the first train is on its way into its track.
        status: covered
        rows: [STN-5]
      - clause: §5.2.4.3
        text: It must not close the road long before the second train's signal could clear.
        status: unobservable
        reason: >-
          When that signal could clear follows from the interlocking's own timers and points, which
          no terminal of the crossing shows. The clause gives no figure.
      - clause: §5.2.4.3
        text: It may be combined with a shared closure.
        status: covered
        rows: [STN-4, STN-5]
      - clause: §5.2.4.3
        text: It needs a timed release, or one from the remote centre.
        status: covered
        rows: [TMO-5, RMT-2]
        reason: A site with neither is refused.
      - clause: §5.2.4.3
        text: It is only for signal-dependent crossings.
        status: covered
        rows: [STN-5]
        reason: A site without an entry signal is refused.
      - clause: §5.3.1
        text: >-
          An open-line crossing whose activation point is on or before a station activates by routes
          and occupied tracks.
        status: partly
        rows: [STN-1, STN-2, SITE-11]
        reason: >-
          The platforms may reach past the activation point. A stopping place before that point
          cannot be described.
      - clause: §5.3.1
        text: Every train from that station has secured in time for its marker or signal.
        status: covered
        rows: [SEC-2, ILK-4, SITE-4, SITE-5]
        reason: >-
          Through trains are held to it in a run. The start to a marker is worked out from
          platforms.stop_m, which new work must give; the wait for a main signal from
          platforms.dwell_s.
      - clause: §5.3.2.1
        text: A halt on the approach gets late activation where the closures would be too long.
        status: covered
        rows: [STN-3, SITE-12]
        reason: >-
          The clause has no figure, so a stopping train's closure is held against
          road.most_closure_s, where the site gives it.
      - clause: §5.3.2.1
        text: >-
          Late activation may be by speed, by a second point, by a delay, or by several of these.
        status: partly
        rows: [STN-3]
        reason: >-
          A delay, and a platform section as the second point, are played. Activation by speed
          cannot be described.
      - clause: §5.3.2.1
        text: Late activation may not be tied to a halt's passenger signal.
        status: unobservable
        reason: The source of the order does not show at the terminal.
      - clause: §5.3.2.2
        text: >-
          With the halt before the marker, late activation is allowed if secured still comes 1 s
          before the marker.
        status: covered
        rows: [STN-3, SEC-2, SITE-4]
      - clause: §5.3.2.3
        text: With the halt after the marker, it needs a covering signal between halt and road.
        status: covered
        rows: [STN-3]
        reason: A site without is refused.
      - clause: §5.3.2.3
        text: The scheduled trains then still get that signal in time.
        status: covered
        rows: [STN-3, ILK-4, SITE-5]
        reason: >-
          Where the site gives platforms.dwell_s, secured must come by the time that the train is
          due to leave.
      - clause: §5.3.3
        text: >-
          The activation point may be cut out for a train that shunts at a siding short of the road.
        status: covered
        rows: [STN-6]
      - clause: §5.3.3
        text: >-
          With a marker, that train stops before the marker, or the shunting instruction covers the
          case.
        status: covered
        rows: [SITE-11]
        reason: Where the site gives siding_m.
      - clause: §5.3.3
        text: The crossing can be activated before that train leaves the siding.
        status: covered
        rows: [BOX-6, SITE-13]
        reason: In new work, and where the site gives siding_m.
      - clause: §5.3.3
        text: Local key switches that cut out an activation point are no longer built.
        status: unobservable
        reason: The source of the order does not show at the terminal.
      - clause: §6.1
        text: >-
          A crossing that is activated by hand for shunting releases behind the move, if possible.
        status: covered
        rows: [REL-5, SHN-2]
      - clause: §6.1
        text: A shunting move never opens the road before a movement on another track.
        status: covered
        rows: [MTR-1]
      - clause: §6.1
        text: A crossing over sidings alone can be activated and released by hand.
        status: covered
        rows: [SITE-13, BOX-1, BOX-2]
        reason: Where the site gives line.sidings_only.
      - clause: §6.1
        text: Automatic activation is optional there, and it releases when it is passed.
        status: partly
        rows: [SITE-2, REL-1, REL-5]
        reason: >-
          One with activation points and markers is checked at distances for its low speed, and
          played. One that is activated by hand alone, or has no signal towards the track, cannot be
          described.
      - clause: §6.1
        text: Its equipment suits the use that is made of the sidings.
        status: unobservable
        reason: A judgement, for which the clause has no measure.
      - clause: §6.1
        text: Its working is described in the shunting instruction.
        status: unobservable
        reason: Operating documents.
      - clause: §6.2
        text: A shunting route shows "pass" only over a secured crossing.
        status: covered
        rows: [SHN-1]
      - clause: §6.2
        text: >-
          "Pass with care" needs secured or a lit yellow, and on several tracks an activation for
          that track.
        status: covered
        rows: [SHN-1]
      - clause: §6.2
        text: >-
          Some older interlockings may give "pass with care" unsupervised, with other safeguards.
        status: unobservable
        reason: The interlocking's own logic.
      - clause: §6.2
        text: >-
          A shunting route is activated by the station master, by the shunters, or by route and
          occupied track.
        status: partly
        rows: [SHN-2, BOX-6]
        reason: >-
          Only activation by hand is known. A controller that activates by itself cannot be
          described.
      - clause: §6.2
        text: The crossing releases behind a move on a shunting route.
        status: covered
        rows: [SHN-2]
      - clause: §6.2
        text: Two moves share a closure only on an order given each time.
        status: covered
        rows: [SHN-2]
      - clause: §7.1.1
        text: A box opens with a carriage key, and bears the crossing's number.
        status: unobservable
        reason: Mechanics and signs.
      - clause: §7.1.1
        text: An activation from a box, a panel or the remote centre is released by the passage.
        status: covered
        rows: [REL-5]
      - clause: §7.1.1
        text: >-
          A type that needs the train in a certain place for that must be workable for drivers, and
          approved.
        status: covered
        rows: [BOX-7, SITE-13]
        reason: New work names the approval.
      - clause: §7.1.2
        text: Every crossing has a B1 box at the road.
        status: covered
        rows: [SITE-13]
        reason: In new work.
      - clause: §7.1.2
        text: Whoever stands at the box has a good view of the crossing.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §7.1.2
        text: B1 "on" runs the ordinary sequence.
        status: covered
        rows: [BOX-1]
      - clause: §7.1.2
        text: On several tracks B1 has an "on" for each, if the automatic release needs that.
        status: partly
        rows: [REL-5]
        reason: >-
          A manual activation that a passage on some track does not release fails. There is one
          terminal for "on", so a box with one for each track cannot be described.
      - clause: §7.1.2
        text: >-
          After B1 "on", secured shows in the box and in the signals, or in the box alone if track
          and direction are unknown.
        status: partly
        rows: [BOX-1, HAB-1]
        reason: >-
          Whether a controller can be sure of track and direction does not show at its terminals, so
          the signals are judged only where the site declares the habit secured_after_b1.
      - clause: §7.1.2
        text: B1 "off" releases and resets the crossing, with no conditions.
        status: covered
        rows: [BOX-2]
      - clause: §7.1.2
        text: The main switch cuts the crossing out and in.
        status: covered
        rows: [BOX-3]
      - clause: §7.1.2
        text: One flashing lamp tells that the crossing is secured.
        status: covered
        rows: [BOX-1]
      - clause: §7.1.2
        text: The main switch can take the barriers alone out of use.
        status: covered
        rows: [BOX-3]
      - clause: §7.1.2
        text: Forced lowering skips the usual times, with lamps, lights and bells on.
        status: covered
        rows: [BOX-4]
      - clause: §7.1.2
        text: Forced lowering never leads to secured.
        status: covered
        rows: [BOX-4]
      - clause: §7.1.2
        text: Forced raising works even before a train.
        status: covered
        rows: [BOX-5]
      - clause: §7.1.2
        text: The box has a means of freeing the barriers from their drives.
        status: unobservable
        reason: Mechanics.
      - clause: §7.1.2
        text: Further controls in B1 need approval.
        status: unobservable
        reason: An approval procedure.
      - clause: §7.1.3
        text: A crossing on a station, or activated on or before one, has a B2 box there.
        status: covered
        rows: [SITE-13]
      - clause: §7.1.3
        text: A halt or siding may have one too; place, form and further controls need approval.
        status: unobservable
        reason: An approval procedure.
      - clause: §7.1.3
        text: B2 "on" runs the ordinary sequence, and a flashing lamp tells of secured.
        status: covered
        rows: [BOX-6]
      - clause: §7.1.3
        text: B2 may have a delayed release.
        status: covered
        rows: [TMO-6]
      - clause: §7.1.3
        text: For a crossing on a station, B2 also releases at once, unless a route is locked.
        status: covered
        rows: [BOX-6, SITE-13]
        reason: >-
          On the open line, a site may say b2_off: false.
      - clause: §7.1.3
        text: The B2 of a BUES 2000 need release only what it has activated.
        status: covered
        rows: [BOX-7]
      - clause: §7.1.3
        text: Switches in B2 between through and stopping trains are no longer built.
        status: unobservable
        reason: The source of the order does not show at the terminal.
      - clause: §7.1.3
        text: A BUES 2000 may have a B2 "on" for one direction at its signal, with no release.
        status: partly
        rows: [BOX-7, SITE-7]
        reason: >-
          With b2_off: false it has no release. There is one B2 for both directions.
      - clause: §7.2.1
        text: >-
          A local panel has these controls only where the station is not remote-controlled, with two
          exceptions.
        status: unobservable
        reason: Panel and remote centre share the same terminals.
      - clause: §7.2.1
        text: >-
          The panel works late activation and the shared closure, where they are ordered by hand.
        status: covered
        rows: [STN-3, STN-4]
      - clause: §7.2.1
        text: For a multi-track crossing, the panel always has the controls of a B2.
        status: covered
        rows: [BOX-6, SITE-13]
        reason: >-
          New work must have remote_orders, which stand for the panel and the remote centre alike.
      - clause: §7.2.2
        text: >-
          New crossings and new remote systems give the remote centre the controls of a B2, with
          some exceptions.
        status: covered
        rows: [SITE-13]
        reason: In new work, where the site gives line.remote_control.
      - clause: §7.2.2
        text: >-
          The remote centre works late activation and the shared closure, where they are ordered by
          hand.
        status: covered
        rows: [STN-3, STN-4]
      - clause: §7.2.2
        text: For a multi-track crossing, the remote centre always has the controls of a B2.
        status: covered
        rows: [BOX-6, SITE-13]
        reason: >-
          New work must have remote_orders, which stand for the panel and the remote centre alike.
      - clause: §7.2.2
        text: One stray remote order cannot release at once.
        status: covered
        rows: [RMT-2]
      - clause: §7.3.1
        text: A crossing is monitored from the remote centre, or from its station's panel.
        status: covered
        rows: [SITE-13]
        reason: In new work, except on the open line where that has no remote control.
      - clause: §7.3.1
        text: A rebuilt crossing is monitored on its own, where there is a link.
        status: unobservable
        reason: Whether indications are merged is decided beyond the terminals.
      - clause: §7.3.1
        text: Out of normal is indicated, whatever activated the crossing.
        status: covered
        rows: [RMT-1]
      - clause: §7.3.1
        text: An alarm that can be silenced sounds when that has lasted too long.
        status: unobservable
        reason: The remote centre or the interlocking makes it.
      - clause: §7.3.1
        text: On several tracks that alarm comes after 8 minutes.
        status: covered
        rows: [MTR-3, SITE-13]
      - clause: §7.3.1
        text: Major and minor faults are indicated.
        status: covered
        rows: [RMT-1]
      - clause: §7.3.1
        text: >-
          Further indications need approval, and fault details stay off the station master's
          display.
        status: unobservable
        reason: The remote centre's own display.
      - clause: §7.3.2
        text: A new or rebuilt crossing logs its vital functions, locally or centrally.
        status: covered
        rows: [SITE-13]
      - clause: §7.3.2
        text: The log is time-stamped, and holds 7 days of the heaviest traffic.
        status: covered
        rows: [LOG-2, SITE-13]
        reason: >-
          An audit shows 7 days at that week's traffic. The heaviest is worked out from
          operation.log_holds_trains and traffic.most_trains_a_day, where the site gives them.
      - clause: §7.3.2
        text: The log can be copied while logging goes on.
        status: unobservable
        reason: The logger's store and its data port are not among the terminals.
      - clause: §7.3.2
        text: A rebuilt relay crossing logs the eight indications S1 to S4 and H1 to H4.
        status: covered
        rows: [LOG-1]
      - clause: §7.3.2
        text: A new electronic crossing logs a longer list.
        status: covered
        rows: [LOG-1, SITE-13]
        reason: >-
          A site tells of an electronic unit by log: electronic or by rules: bues-2000.
      - clause: §7.3.2
        text: >-
          That list has the other remote indications, each signal's aspects, the barrier lamps and
          the filaments.
        status: covered
        rows: [LOG-1]
      - clause: §7.3.2
        text: It has secured, barriers down, and the source of each activation and release.
        status: partly
        rows: [LOG-1]
        reason: A remote activation has no indication, and all orders to release share one.
      - clause: §7.3.2
        text: It has the steps of the release, both timers and the motorist time.
        status: covered
        rows: [LOG-1]
      - clause: §7.3.2
        text: It has the state of mains, battery and rectifier.
        status: partly
        rows: [LOG-1]
        reason: The rectifier has no signal.
      - clause: §7.3.2
        text: It has the health of the activation and the release equipment.
        status: partly
        rows: [LOG-1]
        reason: >-
          One indication serves both, and it need drop only when the detectors lose their supply.
      - clause: §7.4
        text: A crossing has a fault lamp on its hut or cabinet.
        status: covered
        rows: [SITE-13]
        reason: In new work.
      - clause: §7.4
        text: The lamp is seen from trains, and if possible from the road.
        status: unobservable
        reason: Seen only on the ground.
      - clause: §7.4
        text: It lights for every fault.
        status: partly
        rows: [FLT-4]
        reason: It need not light for a stuck or dead detector that the controller does not report.
      - clause: §7.4
        text: Older types light it at least for a dark yellow, a supply fault and blocking.
        status: covered
        rows: [FLT-4, SITE-13]
        reason: New work that claims this duty must name its type in approvals.existing_type.
      - clause: §8.1
        text: A rebuilt crossing has all nine improvements.
        status: covered
        rows: [SITE-13, END-1]
        reason: >-
          Each is judged alone, and new work departs from one only by dispensation. END-1 cites this
          section, which sets no figure for endurance.
      - clause: §8.1(1)
        text: The release is split over two detectors, so that one fault cannot open the road.
        status: covered
        rows: [REL-2, FLT-6, SITE-7]
      - clause: §8.1(2)
        text: The battery is supervised, and the release circuit is renewed.
        status: covered
        rows: [FLT-1, PWR-1, REL-3, SITE-13]
      - clause: §8.1(3)
        text: The rectifier is of 36 V, with stronger cables.
        status: unobservable
        reason: Its rating and the cables do not show at the terminals.
      - clause: §8.1(3)
        text: The battery lasts a day, or 75 passages, without mains.
        status: covered
        rows: [PWR-1, PWR-2]
        reason: Both are demanded together.
      - clause: §8.1(4)
        text: A station crossing gets full signal dependence.
        status: covered
        rows: [SITE-11, ILK-1]
      - clause: §8.1(5)
        text: The disorder signal is of the type that shows secured by a flashing white.
        status: covered
        rows: [SIG-1]
      - clause: §8.1(6)
        text: A long barrier gets road loops.
        status: covered
        rows: [SITE-8, LOOP-2]
      - clause: §8.1(6)
        text: So does a road on which queues can form.
        status: unobservable
        reason: A judgement of the road traffic.
      - clause: §8.1(7)
        text: The crossing is made immune to electric traction, where that is decided.
        status: unobservable
        reason: Electromagnetic compatibility.
      - clause: §8.1(8)
        text: Secured waits until the barriers are fully down.
        status: covered
        rows: [SEC-1]
      - clause: §8.1(9)
        text: >-
          A manual activation is released by the passage, even of a train that stood in the release
          section.
        status: covered
        rows: [REL-5]
      - clause: §8.2
        text: Secured can be suppressed, in signals and interlocking, during work.
        status: covered
        rows: [SEC-4, SITE-13]
        reason: New work without the switch names its other means.
      - clause: §8.3
        text: >-
          The release uses two track circuits, axle counters or, with permission, two track loops.
        status: partly
        rows: [SITE-7, REL-2]
        reason: Track loops cannot be described.
      - clause: §8.3
        text: No sensor of the release lies in the road, the footway or the cycle path.
        status: covered
        rows: [SITE-7]
      - clause: §8.3
        text: Nor do the connections of a track circuit.
        status: unobservable
        reason: A site file gives where a circuit detects, not where it is connected.
      - clause: §8.3
        text: The equipment lies as near to the road as is safe.
        status: partly
        rows: [SITE-7]
        reason: >-
          New work on the open line reaches at most the 60 m that the clause gives as the worst for
          its standard circuits. Whether less would be safe is not judged, nor a station's own track
          circuits.
      - clause: §8.3
        text: The crossing never releases with a vehicle over the road.
        status: covered
        rows: [REL-4]
      - clause: §8.3
        text: No vehicle can straddle the detection.
        status: covered
        rows: [SITE-7]
      - clause: §8.3
        text: Each track circuit is at least 25 m long.
        status: covered
        rows: [SITE-7]
      - clause: §8.3
        text: The crossing never releases with an axle within 7 m of the road.
        status: covered
        rows: [REL-4, SITE-7]
      - clause: §8.3
        text: The near detector lies between the main signal and the road, if possible.
        status: covered
        rows: [SITE-7]
        reason: A deviation stands for what is not possible.
      - clause: §8.3
        text: A train that stops just beyond the road has released it by then.
        status: covered
        rows: [SITE-7, REL-1]
        reason: >-
          For the usual train: at halts, at platforms with stop_m, and in new work.
      - clause: §8.3
        text: The release of a BUES 2000 reaches 15 m past the signal at the road.
        status: covered
        rows: [SITE-7, BOX-7]
      - clause: §8.3
        text: Otherwise it is as short as it can be, and there is a B2.
        status: covered
        rows: [SITE-7, BOX-7]
      - clause: §8.3
        text: >-
          Another arrangement needs permission, and must still release after a manual activation.
        status: covered
        rows: [SITE-7, BOX-7]
      - clause: §8.3
        text: Counters that forget their counts may not be used where a train can stand on them.
        status: covered
        rows: [REL-7]
      - clause: §8.4
        text: The road lights go on until the barriers are fully up.
        status: covered
        rows: [SEQ-7]
  TM 30:
    title: Technical notice 30 of June 2011, on secured shown by direction
    statements:
      - clause: Scope
        text: Where no exit signal can depend on the crossing, secured may be shown by direction.
        status: covered
        rows: [SITE-11, DIR-1]
      - clause: Table
        text: A train from the line darkens K1 and lights B1, but neither K2 nor B2 shows secured.
        status: covered
        rows: [DIR-1]
      - clause: Table
        text: >-
          A through train from the station's far end gets secured in K2 and both boxes, with K1
          dark.
        status: covered
        rows: [DIR-1]
      - clause: Table
        text: So does a train in a station track with an exit route from that track.
        status: covered
        rows: [DIR-1]
      - clause: Table
        text: After "on" in B1 or B2, K2 and B2 show secured only with an exit route.
        status: covered
        rows: [DIR-1]
      - clause: Table
        text: Activation and indication at a panel or the remote centre count as those of B2.
        status: partly
        rows: [DIR-1]
        reason: A remote order is tested, but the remote centre has no indication of secured.
      - clause: Conditions
        text: The entry signal is fully dependent on the crossing.
        status: covered
        rows: [DIR-5]
      - clause: Conditions
        text: The crossing is of the relay-group type; another needs agreement.
        status: covered
        rows: [SITE-13]
        reason: New work with an electronic unit names the agreement.
      - clause: Conditions
        text: The interlocking locks entry and exit routes apart, or another connection is agreed.
        status: unobservable
        reason: The rig plays the interlocking, and always gives them apart.
      - clause: Use
        text: When one crossing of such a station is rebuilt, all of them get the function.
        status: unobservable
        reason: A site file shows one crossing, not the station.
      - clause: Purpose
        text: An arriving train never puts secured before a train that waits in the station.
        status: covered
        rows: [DIR-1]
      - clause: Circuit
        text: Relay FU is down at rest, and up with an exit route towards the road.
        status: covered
        rows: [DIR-1]
      - clause: Circuit
        text: It is fed from the fuse of the control relay.
        status: unobservable
        reason: Wiring inside the controller.
      - clause: Circuit
        text: >-
          If the route releases ahead of the train, FU holds until the passage or an emergency
          release.
        status: covered
        rows: [DIR-2]
      - clause: Circuit
        text: K2 drops its yellow and lights its white only with FU up.
        status: covered
        rows: [DIR-1, SIG-1]
      - clause: Circuit
        text: The B2 lamp flashes only with FU up.
        status: covered
        rows: [DIR-1]
      - clause: Circuit
        text: FU is proved to have dropped before the next closure locks.
        status: covered
        rows: [DIR-3]
      - clause: Circuit
        text: Each yellow of K1 has its own proving relay.
        status: covered
        rows: [DIR-4, SITE-13]
        reason: New work may not lack lamp proving.
      - clause: Circuit
        text: The lamps of K1 are of 30 V and 15 W.
        status: unobservable
        reason: The lamps are not part of the controller.
  DSB 1959 with WSR:
    title: The notice on a wheel sensor for the release of DSB 1959 crossings
    statements:
      - clause: Scope
        text: One track circuit with a supervised wheel sensor may stand in for a split release.
        status: covered
        rows: [SITE-7, REL-2]
      - clause: Scope
        text: Fitting it is no major alteration.
        status: unobservable
        reason: It limits the rulebook's scope, and cannot be breached.
      - clause: Equipment
        text: The sensor is clamped to the rail, wired by four cores and shown on the cable plan.
        status: unobservable
        reason: Mechanics and drawings.
      - clause: Interface
        text: The sensor's relay is up at rest, and a wheel drops it.
        status: covered
        rows: [WSR-1]
      - clause: Interface
        text: In a closure it then stays down until the release.
        status: covered
        rows: [WSR-2]
      - clause: Interface
        text: There is no release without a wheel on the sensor.
        status: covered
        rows: [WSR-3]
      - clause: Interface
        text: A passing fault of the track circuit does not open the road.
        status: covered
        rows: [WSR-3, REL-2]
      - clause: Interface
        text: The relay is proved to have picked up after the release.
        status: covered
        rows: [WSR-5]
      - clause: Interface
        text: Secured ends as soon as the train is at the crossing.
        status: covered
        rows: [WSR-4]
      - clause: Interface
        text: After a missed release, the next train does not get secured.
        status: covered
        rows: [WSR-5]
