// A run, as the Go engine logged it (recording.go). This file draws no random number and decides nothing. It only
// adds up what the log says, so that any moment of the run can be looked up.
//
// An event is an arrival or a departure, with the start or the loss that follows from it. A moment is a tick, and
// the latest event by then.

export class Replay {
  constructor({ log, tick, ticks, gap, service, capacity, exact, distribution }) {
    this.tickSeconds = tick;
    this.lastTick = ticks;
    this.gap = gap;
    this.service = service;
    this.capacity = capacity ?? Infinity;
    this.exact = exact;
    this.exactDistribution = distribution ?? [];

    this.admitted = []; // the packets that were not lost, in the order in which they are served
    this.events = [emptySystem(log)];
    const arrivedAt = [];
    for (let i = 0; log.event[i] !== "end" && log.tick[i] <= ticks; i++) {
      const packet = log.packet[i];
      const kind = log.event[i];
      if (kind === "arrival" || kind === "departure") this.#begin(kind, log.tick[i], packet);

      const event = this.events.at(-1);
      switch (kind) {
        case "arrival":
          event.arrived++;
          arrivedAt[packet] = event.tick;
          this.admitted.push(packet);
          break;
        case "loss":
          event.lost++;
          event.lastLost = this.admitted.pop();
          break;
        case "start":
          event.serving = packet;
          event.servingSince = event.tick;
          break;
        case "departure":
          event.departed++;
          event.sojourns += event.tick - arrivedAt[packet];
          event.serving = null;
          break;
      }
      event.inSystem = log.inSystem[i];
      event.nextArrival = log.nextArrival[i];
      event.nextDeparture = log.nextDeparture[i];
    }
  }

  // An event starts as a copy of the one before, with the readings of the ticks between them.
  #begin(call, tick, packet) {
    const before = this.events.at(-1);
    this.events.push({ ...before, ...readingsUpTo(tick - 1, before), index: before.index + 1, call, tick, packet });
  }

  // The moment at the end of a tick.
  at(tick) {
    let low = 0;
    let high = this.events.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.events[middle].tick <= tick) low = middle;
      else high = middle - 1;
    }
    return { tick, event: this.events[low] };
  }

  // The moment just after an event, when others of the same tick may be still to come.
  after(index) {
    const event = this.events[index];
    return event ? { tick: event.tick, event } : this.at(this.lastTick);
  }

  // The manual's four metrics, by their names in the program's JSON. They are NaN while there is nothing to average.
  metrics({ tick, event }) {
    const { readings, idleTicks } = readingsUpTo(tick, event);
    return {
      en: readings / tick,
      et_seconds: (event.sojourns / event.departed) * this.tickSeconds,
      p_idle: idleTicks / tick,
      p_loss: event.lost / event.arrived,
    };
  }

  // The share of the ticks so far that read N = 0, 1, 2, …
  distribution({ tick, event: latest }) {
    const shares = [];
    for (let i = 0; i <= latest.index && tick > 0; i++) {
      const event = this.events[i];
      const until = event === latest ? tick : this.events[i + 1].tick - 1;
      shares[event.inSystem] = (shares[event.inSystem] ?? 0) + ticksHeld(event, until) / tick;
    }
    return shares;
  }
}

// What stands in for an event before the first.
function emptySystem(log) {
  return {
    index: 0, tick: 0, call: null, packet: null,
    inSystem: 0, nextArrival: log.event[0] === "arrival" ? log.tick[0] : 0, nextDeparture: 0,
    serving: null, servingSince: 0, lastLost: null,
    arrived: 0, departed: 0, lost: 0,
    readings: 0, idleTicks: 0, sojourns: 0, // sums, in ticks
  };
}

// N is read at the end of each tick, from tick 1. So an event's N is the reading of its own tick, and of every tick
// until the next event.
function ticksHeld(event, until) {
  return until - Math.max(event.tick, 1) + 1;
}

function readingsUpTo(tick, event) {
  const ticks = ticksHeld(event, tick);
  return {
    readings: event.readings + event.inSystem * ticks,
    idleTicks: event.idleTicks + (event.inSystem === 0 ? ticks : 0),
  };
}
