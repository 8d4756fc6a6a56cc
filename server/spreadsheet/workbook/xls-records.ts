// An XLS workbook is a stream of records ([MS-XLS], 2.1.4). Reading past an end throws a RangeError.

const CONTINUE = 0x3c;

export interface XlsRecord {
  type: number;
  data: Buffer;
  /** What did not fit into the record's 8224 bytes. */
  continued: Buffer[];
  /** Where the next record begins. */
  end: number;
}

export function recordAt(stream: Buffer, offset: number): XlsRecord {
  let end = offset;
  function nextPart(): Buffer {
    const start = end + 4;
    end = start + stream.readUInt16LE(end + 2);
    if (end > stream.length) throw new RangeError("A record is cut off.");
    return stream.subarray(start, end);
  }
  const type = stream.readUInt16LE(offset);
  const data = nextPart();
  const continued: Buffer[] = [];
  while (end + 4 <= stream.length && stream.readUInt16LE(end) === CONTINUE)
    continued.push(nextPart());
  return { type, data, continued, end };
}

/** Reads the strings of a record, which may break anywhere and change their width where they do. */
export class StringReader {
  private part: Buffer;
  private nextPart = 0;

  constructor(
    private readonly record: XlsRecord,
    private offset = 0,
  ) {
    this.part = record.data;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.part.length && this.nextPart >= this.record.continued.length;
  }

  /** `lengthBytes` is 1 for a sheet's name, and otherwise 2. */
  read(lengthBytes: 1 | 2 = 2): string {
    let remaining = this.integer(lengthBytes);
    let flags = this.integer(1);
    const formattingBytes = flags & 8 ? 4 * this.integer(2) : 0;
    const phoneticBytes = flags & 4 ? this.integer(4) : 0;

    let text = "";
    while (remaining > 0) {
      if (this.offset >= this.part.length) flags = this.integer(1);
      const width = flags & 1 ? 2 : 1;
      const count = Math.min(remaining, Math.ceil((this.part.length - this.offset) / width));
      const end = this.offset + count * width;
      text += this.part.toString(width === 2 ? "utf16le" : "latin1", this.offset, end);
      [this.offset, remaining] = [end, remaining - count];
    }
    for (let skip = formattingBytes + phoneticBytes; skip > 0;) {
      this.turnIfAtEnd();
      const step = Math.min(skip, this.part.length - this.offset);
      [this.offset, skip] = [this.offset + step, skip - step];
    }
    return text;
  }

  private integer(bytes: number): number {
    this.turnIfAtEnd();
    this.offset += bytes;
    return this.part.readUIntLE(this.offset - bytes, bytes);
  }

  private turnIfAtEnd(): void {
    if (this.offset < this.part.length) return;
    const part = this.record.continued[this.nextPart++];
    if (!part) throw new RangeError("A string is cut off.");
    [this.part, this.offset] = [part, 0];
  }
}

/** A number in 30 bits: an integer or the top of a double, perhaps in hundredths (2.5.217). */
export function rkNumber(data: Buffer, offset: number): number {
  const rk = data.readInt32LE(offset);
  const double = Buffer.alloc(8);
  double.writeInt32LE(rk & ~3, 4);
  const value = rk & 2 ? rk >> 2 : double.readDoubleLE();
  return rk & 1 ? value / 100 : value;
}
