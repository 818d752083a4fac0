"""The table of exemptions. Each has a ground outside the controller."""

from rig.rulebooks.sodb.exemptions import calls, faults, indicated, switches

TABLE = (*switches.TABLE, *faults.TABLE, *indicated.TABLE, *calls.TABLE)
