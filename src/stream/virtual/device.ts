// What a virtual controller offers to the line that it is wired to.
export interface Device {
  /** Set by whatever the device is wired to. */
  send: (text: string) => void;
  /** The state of CTS. */
  readonly ready: boolean;
  receive(byte: number): void;
  advance(seconds: number): void;
}
