package draft

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	badNames = []syscall.Errno{
		windows.ERROR_INVALID_NAME, windows.ERROR_BAD_PATHNAME, windows.ERROR_FILENAME_EXCED_RANGE,
		windows.ERROR_BUFFER_OVERFLOW, syscall.EINVAL,
	}
	blocked = []syscall.Errno{
		windows.ERROR_DIRECTORY, windows.ERROR_CANT_RESOLVE_FILENAME, windows.ERROR_CANT_ACCESS_FILE,
		windows.ERROR_WRITE_PROTECT, windows.ERROR_SHARING_VIOLATION, windows.ERROR_LOCK_VIOLATION,
		windows.ERROR_USER_MAPPED_FILE, windows.ERROR_DELETE_PENDING, windows.ERROR_INVALID_DRIVE,
		windows.ERROR_UNABLE_TO_REMOVE_REPLACED, windows.ERROR_UNABLE_TO_MOVE_REPLACEMENT,
		windows.ERROR_UNABLE_TO_MOVE_REPLACEMENT_2,
	}
	noRename = []syscall.Errno{
		windows.ERROR_NOT_SAME_DEVICE, windows.ERROR_INVALID_OWNER, windows.ERROR_PRIVILEGE_NOT_HELD,
		windows.ERROR_INVALID_FUNCTION, windows.ERROR_INVALID_PARAMETER,
	}
	noSync = []syscall.Errno{windows.ERROR_INVALID_FUNCTION}
	inUse  = []syscall.Errno{windows.ERROR_SHARING_VIOLATION, windows.ERROR_LOCK_VIOLATION, windows.ERROR_UNABLE_TO_REMOVE_REPLACED}

	endings = []os.Signal{syscall.SIGINT, syscall.SIGTERM}
)

// Open opens a file for reading in a way that lets a draft replace it. os.Open does not
// share the right to delete, which a rename needs.
func Open(path string) (*os.File, error) {
	handle, err := openShared(path, windows.GENERIC_READ)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(handle), path), nil
}

func openShared(path string, access uint32) (windows.Handle, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return 0, err
	}
	const share = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	return windows.CreateFile(name, access, share, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS, 0)
}

// replaceFile keeps the old file's ACL, streams and time of creation. It takes several
// steps, and without a name for the old file, a failure between them would delete it.
func replaceFile(from, to string) error {
	aside := hiddenName(to, rand.Uint64())
	err := patiently(func() error { return callReplaceFile(to, from, aside) })
	switch {
	case err == nil:
		_ = patiently(func() error { return os.Remove(aside) })
	case exists(aside) && rename(aside, to) != nil:
		return notStored(fmt.Errorf("%w (the old file is now %q)", err, aside))
	}
	return err
}

func callReplaceFile(replaced, replacement, backup string) (err error) {
	var names [3]*uint16
	for i, path := range []string{replaced, replacement, backup} {
		if names[i], err = windows.UTF16PtrFromString(path); err != nil {
			return err
		}
	}
	done, _, err := windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW").Call(
		uintptr(unsafe.Pointer(names[0])), uintptr(unsafe.Pointer(names[1])), uintptr(unsafe.Pointer(names[2])), 0, 0, 0)
	if done != 0 {
		return nil
	}
	return err
}

func linkCount(file *os.File, _ fs.FileInfo) int {
	var info windows.ByHandleFileInformation
	if windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info) != nil {
		return 1
	}
	return int(info.NumberOfLinks)
}

// checkWritable asks for the right to write, which for a folder is that to add a file.
func checkWritable(path string) error {
	handle, err := openShared(path, windows.FILE_WRITE_DATA)
	if err == nil {
		return windows.CloseHandle(handle)
	}
	if err == windows.ERROR_SHARING_VIOLATION {
		return nil
	}
	return err
}

func accessTime(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return time.Unix(0, info.Sys().(*syscall.Win32FileAttributeData).LastAccessTime.Nanoseconds())
}

// Windows has no call to sync a folder. NTFS logs changes of names in order.
func syncFolder(string) error { return nil }

// passOn gives a file the old one's ACL, which replaceFile would do only after the content
// has been there to read, and its owner, which replaceFile does not keep.
func (t target) passOn(file *os.File) error {
	const wanted = windows.OWNER_SECURITY_INFORMATION | windows.DACL_SECURITY_INFORMATION
	old, err := windows.GetNamedSecurityInfo(t.path, windows.SE_FILE_OBJECT, wanted)
	if err != nil || old == nil {
		return nil // the file system has no ACLs
	}
	now, err := windows.GetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, wanted)
	if err != nil || now == nil || now.String() == old.String() {
		return err
	}
	if acl, _, err := old.DACL(); err == nil {
		var what windows.SECURITY_INFORMATION = windows.DACL_SECURITY_INFORMATION
		if control, _, _ := old.Control(); control&windows.SE_DACL_PROTECTED != 0 {
			what |= windows.PROTECTED_DACL_SECURITY_INFORMATION
		}
		if err := windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, what, nil, nil, acl, nil); err != nil {
			return err
		}
	}
	owner, _, _ := old.Owner()
	if ours, _, _ := now.Owner(); owner == nil || ours == nil || owner.Equals(ours) {
		return nil
	}
	return windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, windows.OWNER_SECURITY_INFORMATION, owner, nil, nil, nil)
}

// passOnMost is passOn for a copy, which is better kept under another owner than not at all.
func (t target) passOnMost(file *os.File) error {
	if err := t.passOn(file); !isRefusal(err) {
		return err
	}
	return nil
}
