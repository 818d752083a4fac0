"""The Modbus driver, against each known way in which racks and links go wrong."""

import os
import struct
import threading
import time
from contextlib import closing

import pytest

from fakes import Adam, Beckhoff, Device, Wago, flipping, once, open_rack, with_crc
from rig.errors import BenchError
from rig_drivers.modbus.blocks import Area
from support import posix_only


@pytest.fixture
def make():
    made = []
    yield lambda kind=Device, **options: made.append(kind(**options)) or made[-1]
    for device in made:
        device.listener.close()


def reframed(reply, body):
    return reply[:4] + struct.pack(">H", len(body) + 1) + reply[6:7] + body


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda q, r: reframed(r, b"\x02\x01\xff") if q[7] == 2 else r, "too short"),
        (lambda q, r: reframed(r, r[7:] + b"\x00"), "too long"),
        (flipping(7, 0x03, 2), "function code 1, not 2"),
        (flipping(8, 0x01, 2), "counts 3 data bytes"),
        (flipping(6, 0x02, 2), "unit 3"),
        (flipping(2, 0x01, 2), "malformed header"),
        (flipping(9, 0x01, 2), "contradicts"),
        (flipping(10, 0x02, 2), "contradicts"),
        (once(flipping(9, 0x02, 2)), "contradicts"),
        (flipping(9, 0x04, 1), "output 2 does not read back"),
        (flipping(11, 0x01, 15), "does not echo"),
        (lambda q, r: b"\0\0" + r[2:], "transaction id 0.*does not echo it"),
        (lambda q, r: r + r, "repeated"),
        (lambda q, r: reframed(r, bytes([q[7] | 0x80, 2])), "exception 2 .illegal address"),
        (lambda q, r: None, "closed or reset"),
    ],
)
def test_a_spoilt_reply_is_an_error_that_names_its_cause(make, spoil, cause):
    device = make()
    rack = open_rack(device.address)
    rack.read()
    device.spoil = spoil
    with pytest.raises(BenchError, match=f"rack 'main' at 127.0.0.1.*{cause}"):
        rack.write(0b11)
        rack.read()
    with pytest.raises(BenchError, match="the link is closed"):
        rack.read()
    device.spoil = lambda request, reply: reply
    rack.connect()
    assert rack.read() == device.inputs


@pytest.mark.slow
@pytest.mark.parametrize(("kept", "cause"), [(0, "no reply"), (9, "short reply")])
def test_an_unanswered_write_is_sent_once(make, kept, cause):
    device = make()
    device.spoil = lambda request, reply: reply[:kept]
    with pytest.raises(BenchError, match=cause):
        open_rack(device.address, timeout_ms=1000).write(1)
    assert len(device.requests) == 1


def test_a_reply_in_pieces_is_put_together(make):
    class Trickle(Device):
        def _serve(self, connection):
            class Slow:
                recv = connection.recv

                def sendall(self, reply):
                    for byte in reply:
                        connection.sendall(bytes([byte]))
                        time.sleep(0.001)

            super()._serve(Slow())

    device = make(Trickle)
    assert open_rack(device.address).read() == device.inputs


def test_a_true_change_between_two_readings_is_no_error(make):
    device = make()
    rack = open_rack(device.address)

    def change(request, reply):
        device.inputs |= 0b100
        return reply

    device.spoil = change
    assert rack.read() == 0b1001_0110_0101


def test_requests_keep_to_the_protocols_limits_and_spare_foreign_outputs():
    bits, registers = Area(1, 0), Area(3, 0)
    assert bits.to_read([0, 9, 1999, 2000]) == [(0, 2000), (2000, 1)]
    assert bits.to_write(range(2000)) == [(0, 1968), (1968, 32)]
    assert bits.to_write([0, 1, 5]) == [(0, 2), (5, 1)]
    assert registers.to_read([0, 16 * 125]) == [(0, 1), (125, 1)]


def test_a_quiet_scan_is_one_block_read(make):
    device = make()
    rack = open_rack(device.address, range(64), range(64), verify=False)
    rack.write(5)
    rack.write(5)
    rack.read()
    assert [request[0] for request in device.requests] == [15, 2]


@pytest.mark.parametrize(("kind", "profile"), [(Wago, "wago-750"), (Adam, "adam-6050")])
def test_outputs_are_written_and_read_back_where_the_make_has_them(make, kind, profile):
    device = make(kind)
    rack = open_rack(device.address, range(6), profile=profile)
    rack.write(0b110)
    assert (rack.read(), device.coils) == (device.inputs, 0b110)


@pytest.mark.parametrize(("kind", "profile"), [(Wago, "wago-750"), (Beckhoff, "beckhoff-bk9000")])
def test_the_watchdog_is_armed_checked_and_cleared(make, kind, profile):
    device = make(kind)
    rack = open_rack(device.address, profile=profile)
    rack.arm()
    rack.write(0b101)
    rack.verify()
    assert device.watchdog_ms == 60_000
    device.trip()
    with pytest.raises(BenchError, match="watchdog has tripped"):
        rack.verify()
    rack.make_safe()
    assert (device.coils, device.tripped, device.watchdog_ms) == (0, False, 0)


@pytest.mark.parametrize("then", ["read", "write"])
def test_a_trip_that_heals_without_a_word_is_noticed(make, then):
    device = make(Wago)
    rack = open_rack(device.address, profile="wago-750")
    rack.write(0b101)
    device.trip()
    with pytest.raises(BenchError, match="as after a watchdog trip"):
        rack.read() if then == "read" else rack.write(0b111)


def test_a_watchdog_that_went_unfed_is_an_error(make):
    rack = open_rack(make(Wago).address, profile="wago-750", watchdog_ms=100)
    rack.arm()
    time.sleep(0.11)
    with pytest.raises(BenchError, match="unfed"):
        rack.read()


def test_the_safe_state_is_reached_over_a_socket_that_the_rack_has_closed(make):
    device = make()
    rack = open_rack(device.address)
    rack.write(0b101)
    device.spoil = once(lambda request, reply: None)
    rack.make_safe()
    assert device.coils == 0


def rtu(make, **entry):
    device = make(rtu=True)
    return device, open_rack(device.address, profile="waveshare-ethernet", **entry)


def test_rtu_frames_over_tcp(make):
    device, rack = rtu(make)
    rack.write(0b1000_0000_0110)
    assert (rack.read(), device.coils) == (device.inputs, 0b1000_0000_0110)
    device.spoil = lambda request, reply: reply[:3] + bytes([reply[3] ^ 1]) + reply[4:]
    with pytest.raises(BenchError, match="wrong checksum"):
        rack.read()


def test_an_echo_does_not_pass_for_a_write(make):
    device, rack = rtu(make)
    device.spoil = lambda request, reply: request
    with pytest.raises(BenchError, match="set local_echo"):
        rack.write(1)


def test_local_echo(make):
    device, rack = rtu(make, serial={"local_echo": True})
    device.spoil = lambda request, reply: request + reply
    rack.write(1)
    assert (rack.read(), device.coils) == (device.inputs, 1)


@pytest.mark.slow
@posix_only
def test_a_late_rtu_reply_does_not_answer_the_next_request():
    ours, theirs = os.openpty()
    with closing(open_rack(os.ttyname(theirs), (), range(8), link="rtu", timeout_ms=1500)) as rack:
        with pytest.raises(BenchError, match="no reply"):
            rack.read()
        os.read(ours, 100)
        late = threading.Timer(0.01, os.write, (ours, with_crc(b"\x01\x02\x01\xaa")))
        late.start()
        rack.connect()
        late.join()

        def answer():
            os.read(ours, 100)
            os.write(ours, with_crc(b"\x01\x02\x01\x55"))

        threading.Thread(target=answer, daemon=True).start()
        assert rack.read() == 0x55


@posix_only
def test_two_units_share_one_serial_line():
    ours, theirs = os.openpty()
    racks = [open_rack(os.ttyname(theirs), (), range(8), link="rtu", unit=n) for n in (3, 5)]

    def answer():
        for _ in racks:
            unit = os.read(ours, 100)[0]
            os.write(ours, with_crc(bytes([unit, 2, 1, unit])))

    threading.Thread(target=answer, daemon=True).start()
    assert [rack.read() for rack in racks] == [3, 5]
    racks[0].close()
