package draft

import (
	"bytes"
	"encoding/binary"
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// matchACL fails unless the file has the same ACL as the old one, which is then written in place.
func matchACL(file *os.File, path string, _ []string) error {
	if !bytes.Equal(aclOf(file.Name()), aclOf(path)) {
		return errUnlike
	}
	return nil
}

// aclOf returns the ACL as getattrlist(2) gives it, or nil if the file system has none.
func aclOf(path string) []byte {
	name, err := syscall.BytePtrFromString(path)
	if err != nil {
		return nil
	}
	request := unix.Attrlist{Bitmapcount: unix.ATTR_BIT_MAP_COUNT, Commonattr: unix.ATTR_CMN_EXTENDED_SECURITY}
	reply := make([]byte, 4096) // an ACL has at most 128 entries of 24 bytes
	_, _, code := syscall.Syscall6(syscall.SYS_GETATTRLIST, uintptr(unsafe.Pointer(name)),
		uintptr(unsafe.Pointer(&request)), uintptr(unsafe.Pointer(&reply[0])), uintptr(len(reply)), 0, 0)
	if code != 0 {
		return nil
	}
	return reply[:min(int(binary.NativeEndian.Uint32(reply)), len(reply))]
}
