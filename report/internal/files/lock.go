package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// lockName is the file that a program holds while it writes to a folder. The
// system lets go of it when the program ends, even if the program was killed.
const lockName = ".queuelab-lock"

// lockPatience is far longer than it takes to write a report's files.
var lockPatience = 20 * time.Second

var errLocked = errors.New("locked by another program")

// lock makes a folder, and waits until no other program is writing to it.
// unlock removes the folder again if it is new and still empty.
func lock(dir string) (unlock func(), err error) {
	const pause, mostVanished = 10 * time.Millisecond, 5
	made, vanished := missingFolders(filepath.Clean(dir)), 0
	for deadline := time.Now().Add(lockPatience); time.Now().Before(deadline); time.Sleep(pause) {
		var release func()
		if err = os.MkdirAll(filepath.Clean(dir), 0o777); err == nil {
			release, err = tryLock(filepath.Join(dir, lockName))
		}
		switch {
		case err == nil:
			return func() {
				release()
				removeEmpty(made)
			}, nil
		case errors.Is(err, fs.ErrNotExist) && vanished < mostVanished: // another program's unlock removed it
			vanished++
		case !errors.Is(err, errLocked):
			removeEmpty(made)
			return nil, unwritableFolder(dir, err)
		}
	}
	return nil, fmt.Errorf("another queuelab is writing to %s: let it finish, or choose another folder with --out", dir)
}
