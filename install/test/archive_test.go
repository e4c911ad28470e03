//go:build installtest

package installtest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEveryDownloadHasItsChecksum(t *testing.T) {
	s := newShell(t)
	s.dir = prepared(t, "1.0")
	checked := s.run("sha256sum", "--check", "--strict", "SHA256SUMS")
	downloads, _ := filepath.Glob(s.path("hellbox*"))
	if len(downloads) == 0 || !slices.Equal(downloads, s.downloadsFor(strings.Fields(*targets))) {
		t.Errorf("for %q there are %q", *targets, downloads)
	}
	for _, download := range downloads {
		if !strings.Contains(checked, filepath.Base(download)+": OK") {
			t.Errorf("%s has no checksum", download)
		}
	}
}

// downloadsFor returns the paths of what is built for the targets, sorted.
func (s shell) downloadsFor(targets []string) (paths []string) {
	for _, target := range targets {
		if architecture, linux := strings.CutPrefix(target, "linux-"); linux {
			paths = append(paths, s.path("hellbox-1.0-"+target+".tar.gz"), s.path("hellbox_1.0_"+architecture+".deb"))
		} else {
			paths = append(paths, s.path("hellbox-1.0-"+target+".zip"))
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// unpack returns the folder of a target's archive, having checked what comes with the program.
func (s shell) unpack(target string) string {
	name := "hellbox-1.0-" + target
	if strings.HasPrefix(target, "windows") {
		s.run("unzip", "-q", prepared(s.T, "1.0/"+name+".zip"))
	} else {
		s.run("tar", "-xf", prepared(s.T, "1.0/"+name+".tar.gz"))
	}
	s.run("ls", name+"/LICENSE", name+"/README.md", name+"/docs/install.md", name+"/examples/museum.toml")
	for _, part := range []string{"The Go Authors", "spf13/cobra", "David Reid"} {
		s.run("grep", "-q", part, name+"/THIRD-PARTY-LICENCES.txt")
	}
	return s.path(name)
}

func TestThisComputersDownloadsRun(t *testing.T) {
	s := newShell(t)
	deb := prepared(t, "1.0/hellbox_1.0_amd64.deb")
	s.says("Architecture: amd64", "dpkg-deb", "--field", deb)
	s.run("dpkg-deb", "--extract", deb, "root")
	for _, program := range []string{s.unpack("linux-amd64") + "/hellbox", s.path("root/usr/bin/hellbox")} {
		s.with(program).isRelease("1.0", "linux/amd64")
		s.with(program).sendsAndPrints()
	}
}

func TestARMUnderQEMU(t *testing.T) {
	t.Parallel()
	for _, arm := range []struct {
		target, system string
		emulator       []string
	}{
		// These are the processors of the Raspberry Pi 3 and 2.
		{"linux-arm64", "linux/arm64", []string{"qemu-aarch64", "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu"}},
		{"linux-armhf", "linux/arm", []string{"qemu-arm", "-cpu", "cortex-a7", "-L", "/usr/arm-linux-gnueabihf"}},
	} {
		t.Run(arm.target, func(t *testing.T) {
			if arm.target == "linux-armhf" && !strings.Contains(os.Getenv("TARGETS"), arm.target) {
				t.Skip("built only by `make test-install TARGETS=linux-armhf`")
			}
			s := newShell(t)
			hellbox := s.with(arm.emulator...).with(s.unpack(arm.target) + "/hellbox")
			hellbox.isRelease("1.0", arm.system)
			hellbox.sendsAndPrints()
			architecture := strings.TrimPrefix(arm.target, "linux-")
			s.says("Architecture: "+architecture, "dpkg-deb", "--field", prepared(t, "1.0/hellbox_1.0_"+architecture+".deb"))
		})
	}
}
