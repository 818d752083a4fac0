"""Drivers for Modbus racks, VISA instruments and firmware built for the PC."""
