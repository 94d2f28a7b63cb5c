package capture

import (
	"bufio"
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

const start = 1_700_000_000 * time.Second

var (
	instants = []time.Duration{start + 1, start + 1, start + 2_000_000_003}
	bits     = []float32{8 * 1500, 8 * 64, 8 * 576}
)

// save writes the packets with only their first 20 bytes, on each of the interfaces in turn.
func save(interfaces int, write func(gopacket.CaptureInfo, []byte) error) (err error) {
	for i, at := range instants {
		kept := make([]byte, 20)
		err = errors.Join(err, write(gopacket.CaptureInfo{
			Timestamp: time.Unix(0, int64(at)), CaptureLength: len(kept), Length: int(bits[i] / 8),
			InterfaceIndex: i % interfaces,
		}, kept))
	}
	return err
}

func captures(t *testing.T) (pcap, pcapng []byte) {
	var old, next bytes.Buffer
	w := pcapgo.NewWriterNanos(&old)
	ng, err := pcapgo.NewNgWriter(&next, layers.LinkTypeEthernet)
	if err != nil {
		t.Fatal(err)
	}
	_, err = ng.AddInterface(pcapgo.NgInterface{LinkType: layers.LinkTypeRaw, TimestampResolution: 9})
	err = errors.Join(err, w.WriteFileHeader(20, layers.LinkTypeEthernet),
		save(1, w.WritePacket), save(2, ng.WritePacket), ng.Flush())
	if err != nil {
		t.Fatal(err)
	}
	return old.Bytes(), next.Bytes()
}

func TestReadsNanosecondsAndLengthsOnTheWire(t *testing.T) {
	pcap, pcapng := captures(t)
	for notes, file := range [][]byte{pcap, pcapng} { // the second has a note of its two interfaces
		content := bufio.NewReader(bytes.NewReader(file))
		isCapture := Is(content)
		p, err := Read(content)
		same := slices.Equal(p.At, instants) && slices.Equal(p.Bits, bits)
		if !isCapture || err != nil || !same || len(p.Notes) != notes {
			t.Errorf("file %d gives %v, %v", notes, p, err)
		}
	}
}

func TestACutInTheLastPacketLeavesTheOthers(t *testing.T) {
	pcap, pcapng := captures(t)
	for _, file := range [][]byte{pcap, pcapng} {
		for cut := 1; cut < 36; cut++ {
			p, err := Read(bufio.NewReader(bytes.NewReader(file[:len(file)-cut])))
			if err != nil || len(p.At) != 2 || !strings.Contains(strings.Join(p.Notes, ""), "cut short") {
				t.Errorf("%d bytes less give %v, %v", cut, p, err)
			}
		}
	}
}

func TestSortKeepsLengthsInStep(t *testing.T) {
	p := Packets{At: []time.Duration{0, 30, 20, 20, 100}, Bits: []float32{1, 4, 2, 3, 5}}
	if err := p.Sort(); err != nil || !slices.IsSorted(p.At) || !slices.IsSorted(p.Bits) || len(p.Notes) != 1 {
		t.Errorf("got %v, %v", p, err)
	}
	for _, at := range [][]time.Duration{{0, 90, 100, 5}, {7, 7}, {7}} {
		if p := (Packets{At: at}); p.Sort() == nil {
			t.Errorf("%v was accepted", at)
		}
	}
}
