# Each normative statement of the sources, in their order, with the rows that would fail its
# breach. The texts are summaries, and the statuses are model-labelled; the clause decides.
# A source has the name by which the requirement catalogue cites it.
format: 1
sources:
  LK-48:
    title: Jan Birch's note of January 2023 on the LK-48 automat, written for a model railway
    statements:
      - clause: Type
        text: It is a warning installation, with road lights, bells and a crossing signal.
        status: covered
        rows: [LK-1]
        reason: A site with barriers or disorder signals is refused.
      - clause: Type
        text: Its blocking has no time limit.
        status: covered
        rows: [LK-5]
      - clause: Boxes
        text: Each platform has a box with an "on" key, an "off" key and a control lamp.
        status: partly
        rows: [LK-1, LK-4]
        reason: There are terminals for one box only.
      - clause: Boxes
        text: The control lamp flashes for secured, and is steady for blocked.
        status: covered
        rows: [LK-1, LK-2]
      - clause: Operation
        text: The guard presses "off" for a stop of over a minute, and at a meet.
        status: unobservable
        reason: A duty of the staff.
      - clause: Operation
        text: Shunters press "on" just before a move over the road, and "off" after it.
        status: unobservable
        reason: A duty of the staff.
      - clause: Rest
        text: At rest the lights, the bells, the signal and the control lamp are off.
        status: covered
        rows: [LK-1]
      - clause: Passage
        text: >-
          A train at the rail contact starts the lights, the bells, the signal and the control lamp.
        status: covered
        rows: [LK-1]
      - clause: Passage
        text: The release rail puts out signal, lights and bells, and steadies the control lamp.
        status: covered
        rows: [LK-2]
      - clause: Passage
        text: The far contact starts no new warning.
        status: covered
        rows: [LK-3]
      - clause: Passage
        text: The automat is at rest 15 to 30 s after the far contact.
        status: partly
        rows: [LK-3]
        reason: The time is the site's rearming_s, which is not compared with 15 and 30 s.
      - clause: On key
        text: The "on" key starts the same sequence as a train.
        status: covered
        rows: [LK-1, LK-2, LK-3]
      - clause: Off key
        text: At rest the "off" key does nothing.
        status: covered
        rows: [LK-4]
      - clause: Off key
        text: During a warning it puts everything out, however the warning began.
        status: covered
        rows: [LK-4]
      - clause: Off key
        text: After the release rail it ends the blocking.
        status: covered
        rows: [LK-4]
      - clause: No release rail
        text: With no train at the release rail, the warning goes on.
        status: covered
        rows: [LK-5]
      - clause: No far contact
        text: With no train at the far contact, the blocking goes on.
        status: covered
        rows: [LK-5]
      - clause: Faults
        text: In the original, a faulty contact or release rail keeps the automat from activating.
        status: covered
        rows: [LK-6]
        reason: It is judged where the site sets blocks_on_fault. The note's model does without it.
      - clause: Faults
        text: The status LED flashes while all is well.
        status: covered
        rows: [LK-6]
      - clause: Faults
        text: It is steady on a fault in a contact or the release rail.
        status: partly
        rows: [LK-6]
        reason: Only a detector that is stuck on must show. One that is dead need not.
