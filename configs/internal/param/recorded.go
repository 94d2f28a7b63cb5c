package param

import (
	"queuelab/configs/internal/distribution"
	"queuelab/queues/random"
)

// Capture is a file of measured packets.
var Capture = &Param{
	Name: "capture", Value: "FILE",
	Usage: "play real packets once, at their instants and with their lengths: pcap, pcapng or a table from Wireshark",
}

// ReadArrivals reads --capture or --arrival. The distribution is nil if neither is given.
func ReadArrivals(p *Set) distribution.Parsed {
	p.Exclude(Arrival, Capture, "each says when packets come")
	arrivals := ReadDistribution(p, Arrival)
	if p.Has(Capture) && p.Err() == nil {
		arrivals = Get(p, Capture, func(text string) (distribution.Parsed, error) {
			return distribution.ParseCapture(text, p.Dir)
		})
		p.Warn(arrivals.Warnings...)
	}
	if _, isRecorded := random.RecordingOf(arrivals.Distribution); isRecorded && p.Has(Batch) {
		p.Fail(Batch, "--batch: a recording already says when each packet comes: leave --batch out")
	}
	return arrivals
}

// readService reads --service, or else takes the lengths of a capture. -L and --mu replace them too.
func readService(p *Set, arrivals distribution.Parsed) distribution.Parsed {
	if arrivals.Lengths == nil || p.Has(Service) || p.Has(L) || p.Has(Mu) {
		return ReadDistribution(p, Service)
	}
	p.Exclude(Capture, Initial, "the capture has no lengths for packets that are present at the start")
	return distribution.Parsed{Distribution: arrivals.Lengths, Bits: true}
}
