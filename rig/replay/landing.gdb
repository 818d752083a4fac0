# `rig replay` stops the firmware with SIGTRAP while it waits for a request, deep in the C library.
# These hooks take gdb on from there to a breakpoint in the firmware's own code.

python
class RigLanding:
    trapped = False

    def note(self, event):
        try:  # gdb's own traps come from the kernel, and not from kill()
            self.trapped = bool(gdb.parse_and_eval("$_siginfo.si_signo == 5 && !$_siginfo.si_code"))
        except gdb.error:
            self.trapped = False

    def is_own(self, frame):
        library = gdb.solib_name(frame.pc()) or ""
        return not library.startswith(("/lib", "/usr/lib", "system-supplied"))

    def places(self):
        entries = gdb.convenience_variable("rig_entries").string().split()
        for name in entries:
            try:
                gdb.parse_and_eval("&" + name)
                yield name
            except gdb.error:
                pass
        frames, frame = [], gdb.newest_frame().older()
        while frame:
            frames.append(frame)
            frame = frame.older()
        own = [each for each in frames if self.is_own(each)]
        for each in [each for each in own if each.find_sal().symtab] or own:
            yield "*%#x" % each.pc()

    def land(self):
        trapped, self.trapped = self.trapped, False
        place = next(self.places(), None) if trapped else None
        if place:
            gdb.Breakpoint(place, temporary=True)
            gdb.execute("continue")


rig_landing = RigLanding()
gdb.events.stop.connect(rig_landing.note)
end

define hookpost-run
  python rig_landing.land()
end
define hookpost-continue
  python rig_landing.land()
end
