package queues

import "math"

// Metric is a figure that describes a queue's performance.
type Metric int

// The metrics. Times are in seconds and probabilities are fractions.
const (
	EN           Metric = iota // packets in the system, averaged over time
	ENq                        // packets waiting, averaged over time
	ET                         // sojourn, averaged over departed packets
	PIdle                      // share of server time unused
	PLoss                      // lost ÷ arrived
	Utilisation                // share of server time used
	Throughput                 // departures a second
	Wait                       // time not in service, averaged over departed packets
	PWait                      // share of departed packets that had to wait
	T50                        // median sojourn
	T95                        // 95th percentile of the sojourn
	T99                        // 99th percentile of the sojourn
	Cycle                      // mean time of a round: a polling server's, or a packet's in a closed network
	PAbandon                   // abandoned ÷ arrived
	ServiceLevel               // share of arrivals whose service starts within a given time

	// Of calls in cells.
	PBlock           // blocked ÷ new
	PHandoverFail    // failed ÷ attempted
	PDrop            // dropped ÷ admitted
	HandoversPerCall // attempted ÷ admitted
	BusyChannels     // in one cell, averaged over time

	// Of losses. The first two add up to PLoss.
	PRefuse // turned away on arrival ÷ arrived
	PEvict  // pushed out ÷ arrived
	Lost    // the number of packets lost in a run

	NAtEnd // packets present at the end of a run, or of an interval
)

var metricNames = [...]struct{ symbol, key string }{
	EN: {"E[N]", "en"}, ENq: {"E[Nq]", "enq"}, ET: {"E[T]", "et_seconds"},
	PIdle: {"P_IDLE", "p_idle"}, PLoss: {"P_LOSS", "p_loss"},
	Utilisation: {"utilisation", "utilisation"}, Throughput: {"throughput", "throughput"},
	Wait: {"E[W]", "wait_seconds"}, PWait: {"P_WAIT", "p_wait"},
	T50: {"T p50", "t_p50_seconds"}, T95: {"T p95", "t_p95_seconds"}, T99: {"T p99", "t_p99_seconds"},
	Cycle:    {"cycle", "cycle_seconds"},
	PAbandon: {"P_ABANDON", "p_abandon"}, ServiceLevel: {"service level", "service_level"},

	PBlock: {"P_BLOCK", "p_block"}, PHandoverFail: {"P_FAIL", "p_handover_fail"}, PDrop: {"P_DROP", "p_drop"},
	HandoversPerCall: {"handovers per call", "handovers_per_call"}, BusyChannels: {"busy", "busy"},

	PRefuse: {"P_REFUSE", "p_refuse"}, PEvict: {"P_EVICT", "p_evict"}, Lost: {"packets lost", "lost"},
	NAtEnd: {"N at end", "n_at_end"},
}

// String is the metric's symbol in tables, such as E[N].
func (m Metric) String() string { return metricNames[m].symbol }

// Key is the metric's name in JSON, CSV and lab files.
func (m Metric) Key() string { return metricNames[m].key }

// IsTime reports whether the metric is in seconds.
func (m Metric) IsTime() bool { return m == ET || m == Wait || m == Cycle || m.Quantile() > 0 }

// IsProbability reports whether the metric is a fraction of 1.
func (m Metric) IsProbability() bool {
	switch m {
	case PIdle, PLoss, Utilisation, PWait, PAbandon, ServiceLevel, PBlock, PHandoverFail, PDrop, PRefuse, PEvict:
		return true
	}
	return false
}

// Quantile is the share of packets below a percentile, and 0 for other metrics.
func (m Metric) Quantile() float64 {
	switch m {
	case T50:
		return 0.5
	case T95:
		return 0.95
	case T99:
		return 0.99
	}
	return 0
}

// Values holds the metrics that are known.
type Values map[Metric]float64

// Get returns NaN for a metric that is not known.
func (v Values) Get(m Metric) float64 {
	if x, ok := v[m]; ok {
		return x
	}
	return math.NaN()
}
