class Error(Exception):
    """The base of this package's errors."""


class Refused(Error):
    """The server has not carried out a request, and says why. The connection is still good."""


class Disconnected(Error):
    """There is no connection, or no longer."""
