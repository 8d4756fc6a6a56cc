const unpack = (packed: string) => JSON.parse(Buffer.from(packed, "base64url").toString());

/**
 * Reads the counters off the calls between two Connectors. Sending the same ciphertext again is
 * harmless; a second ciphertext under one key and counter has repeated a nonce.
 */
export class NonceWatch {
  readonly reused: string[] = [];
  readonly #ciphertexts = new Map<string, string>();
  #relationship = "";

  get count(): number {
    return this.#ciphertexts.size;
  }

  constructor(readonly requestor: string) {}

  see(route: string, body: Buffer): void {
    const accepted = /^PUT \S+\/Relationships\/(\w+)\/Accept$/.exec(route)?.[1];
    if (accepted) {
      this.#relationship = accepted;
      this.#note(
        this.requestor,
        unpack(JSON.parse(body.toString()).creationResponseContent).cipher,
      );
    } else if (route === "POST /api/v2/Messages") {
      for (const { address, encryptedKey } of JSON.parse(body.toString()).recipients) {
        this.#note(address, unpack(encryptedKey));
      }
    }
  }

  #note(recipient: string, { cnt, cph }: { cnt: number; cph: string }): void {
    const nonce = `counter ${cnt} of ${this.#relationship} towards ${recipient}`;
    if ((this.#ciphertexts.get(nonce) ?? cph) !== cph) this.reused.push(nonce);
    this.#ciphertexts.set(nonce, cph);
  }
}
