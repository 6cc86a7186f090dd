"""The sending end of X11's drag and drop, as a file manager plays it."""

import ctypes
import struct
import subprocess
from ctypes import c_char_p, c_int, c_ulong, c_void_p

from desk import eventually

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE = 30, 31, 33
VERSION = 5
EVENT_BYTES = 24 * ctypes.sizeof(c_ulong)
# Each of Xlib's events begins with its type, a serial number, whether it was sent, and the display.
HEAD = "iLiP"

xlib = ctypes.CDLL("libX11.so.6")
xlib.XOpenDisplay.restype = c_void_p
xlib.XDefaultRootWindow.restype = xlib.XCreateSimpleWindow.restype = xlib.XInternAtom.restype = c_ulong


class Source:
    def __init__(self, display):
        self.display = c_void_p(xlib.XOpenDisplay(display.encode()))
        if not self.display:
            raise OSError(f"cannot open the display {display}")
        root = c_ulong(xlib.XDefaultRootWindow(self.display))
        self.window = xlib.XCreateSimpleWindow(self.display, root, 0, 0, 1, 1, 0, c_ulong(0), c_ulong(0))
        xlib.XSetSelectionOwner(self.display, c_ulong(self.atom("XdndSelection")), c_ulong(self.window), c_ulong(0))

    def close(self):
        xlib.XCloseDisplay(self.display)

    def atom(self, name):
        return xlib.XInternAtom(self.display, c_char_p(name.encode()), 0)

    def send(self, to, kind, layout, *fields):
        event = ctypes.create_string_buffer(struct.pack(HEAD + layout, kind, 0, 1, 0, *fields), EVENT_BYTES)
        xlib.XSendEvent(self.display, c_ulong(to), 0, c_ulong(0), event)
        xlib.XSync(self.display, 0)

    def tell(self, to, message, *words):
        self.send(to, CLIENT_MESSAGE, "LLi5L", to, self.atom(message), 32, self.window, *words)

    def hand_over(self, data):
        event = ctypes.create_string_buffer(EVENT_BYTES)
        eventually(lambda: xlib.XCheckTypedEvent(self.display, SELECTION_REQUEST, event), "the window to take the drop")
        asker, selection, kind, slot, time = struct.unpack_from(HEAD + "6L", event)[-5:]
        xlib.XChangeProperty(self.display, c_ulong(asker), c_ulong(slot), c_ulong(kind), 8, 0, data, c_int(len(data)))
        self.send(asker, SELECTION_NOTIFY, "5L", asker, selection, kind, slot, time)

    def await_end(self):
        """The window answers this one, which therefore must not go before."""
        event = ctypes.create_string_buffer(EVENT_BYTES)
        eventually(lambda: xlib.XCheckTypedEvent(self.display, CLIENT_MESSAGE, event) and
                   struct.unpack_from(HEAD + "LL", event)[-1] == self.atom("XdndFinished"), "the drop to end")


def drop(desk, where, *files):
    x, y = desk.position(where)
    search = ["xdotool", "search", "--name", "Footfall"]
    window = int(subprocess.run(search, env=desk.environment, check=True, stdout=subprocess.PIPE).stdout)
    source = Source(desk.environment["DISPLAY"])
    try:
        source.tell(window, "XdndEnter", VERSION << 24, source.atom("text/uri-list"), 0, 0)
        source.tell(window, "XdndPosition", 0, x << 16 | y, 0, source.atom("XdndActionCopy"))
        source.tell(window, "XdndDrop", 0, 0, 0, 0)
        source.hand_over("".join(file.as_uri() + "\r\n" for file in files).encode())
        source.await_end()
    finally:
        source.close()
    desk.settle()
