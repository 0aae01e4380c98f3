package draft

import (
	"os"
	"slices"

	"golang.org/x/sys/unix"
)

const aclAttribute = "system.posix_acl_access"

// matchACL takes away an ACL that the folder's default gave. The old file's own is one of
// the attributes that have been copied.
func matchACL(file *os.File, _ string, copied []string) error {
	fd := int(file.Fd())
	if _, err := unix.Fgetxattr(fd, aclAttribute, nil); err != nil || slices.Contains(copied, aclAttribute) {
		return nil
	}
	return unix.Fremovexattr(fd, aclAttribute)
}
