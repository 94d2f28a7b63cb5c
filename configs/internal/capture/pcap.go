//go:build !light

package capture

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
)

// The first bytes of a capture. A pcap file has microseconds or nanoseconds, in either byte order.
const pcapngStart = "\x0a\x0d\x0d\x0a"

var pcapStarts = []string{"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d"}

func startOf(file *bufio.Reader) string {
	start, _ := file.Peek(len(pcapngStart))
	return string(start)
}

// Is reports whether a file is pcap or pcapng. It goes by the bytes, and not by the name.
func Is(file *bufio.Reader) bool {
	return startOf(file) == pcapngStart || slices.Contains(pcapStarts, startOf(file))
}

func open(file *bufio.Reader) (gopacket.ZeroCopyPacketDataSource, error) {
	if startOf(file) == pcapngStart {
		return pcapgo.NewNgReader(file, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	}
	return pcapgo.NewReader(file)
}

// Read reads a capture as far as it goes. A length is the one on the wire, even if only the
// start of the packet was kept.
func Read(file *bufio.Reader) (Packets, error) {
	var p Packets
	source, err := open(file)
	if err != nil {
		return p, fmt.Errorf("is a capture with a damaged start (%w): save it again with Wireshark or editcap", err)
	}
	interfaces := map[int]bool{}
	for {
		_, packet, err := source.ZeroCopyReadPacketData()
		if isCleanEnd := errors.Is(err, io.EOF) && packet.CaptureLength == 0; isCleanEnd {
			break
		} else if err != nil {
			p.Notes = append(p.Notes,
				fmt.Sprintf("is cut short or damaged: only its first %d packets were read", len(p.At)))
			break
		}
		if packet.Timestamp.IsZero() {
			return p, fmt.Errorf("has no time for packet %d: capture again, with tshark or tcpdump", len(p.At)+1)
		}
		if err := p.Add(time.Duration(packet.Timestamp.UnixNano())); err != nil {
			return p, err
		}
		p.Bits, interfaces[packet.InterfaceIndex] = append(p.Bits, 8*float32(packet.Length)), true
	}
	if len(interfaces) > 1 {
		p.Notes = append(p.Notes, fmt.Sprintf("has packets from %d interfaces, and they all join one queue. "+
			"To keep one, filter it with tshark -Y 'frame.interface_id == 0'", len(interfaces)))
	}
	return p, nil
}
