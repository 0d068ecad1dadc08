import { Channel, type ChannelOwner } from "./channel.js";
import type { LockTrace } from "../host.js";

/** A class of its own, so that a print with no trace pays nothing for one. */
export class TracedChannel extends Channel {
  private readonly fd: number;
  private readonly trace: LockTrace;

  constructor(owner: ChannelOwner, fd: number, trace: LockTrace) {
    super(owner);
    this.fd = fd;
    this.trace = trace;
  }

  override lock(): void {
    super.lock();
    this.trace.locked(this.fd);
  }

  override unlock(): void {
    try {
      super.unlock();
    } finally {
      this.trace.unlocked(this.fd, this.bytesWaiting);
    }
  }
}
