"""Who may read and write a file, handed on to the file that replaces or copies it."""

import ctypes
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

_POSIX_ACL = "system.posix_acl_access"
_DACL_SECURITY_INFORMATION = 4


def copy_permissions(source: Path, target: Path) -> None:
    """Give the target the source's permissions, as far as the disk and this user's rights allow."""
    if sys.platform == "win32":
        _copy_access_list(source, target)
        return
    try:
        stat = source.stat()
    except OSError:
        return
    # Only root can give a file away, but any user can give it to a group of their own.
    for owner, group in ((-1, stat.st_gid), (stat.st_uid, -1)):
        with suppress(OSError):
            os.chown(target, owner, group)
    with suppress(OSError):
        shutil.copymode(source, target)
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(target, _POSIX_ACL, os.getxattr(source, _POSIX_ACL))


def _copy_access_list(source: Path, target: Path) -> None:
    """Python's own library reaches only the read-only mark on Windows, and not the list of who has access."""
    if sys.platform == "win32":
        security, size = ctypes.windll.advapi32, ctypes.c_ulong()
        security.GetFileSecurityW(str(source), _DACL_SECURITY_INFORMATION, None, 0, ctypes.byref(size))
        descriptor = ctypes.create_string_buffer(size.value)
        if security.GetFileSecurityW(str(source), _DACL_SECURITY_INFORMATION, descriptor, size, ctypes.byref(size)):
            security.SetFileSecurityW(str(target), _DACL_SECURITY_INFORMATION, descriptor)
