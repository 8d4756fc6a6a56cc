/** Two parties and the line between them. */
export function Logo() {
  return (
    <span className="inline-flex items-center gap-2.5 text-base font-semibold tracking-tight">
      <svg aria-hidden viewBox="0 0 32 32" className="size-7">
        <rect width="32" height="32" rx="8" className="fill-accent" />
        <g fill="none" stroke="#fff" strokeWidth="2.5">
          <circle cx="10.5" cy="21.5" r="3.25" />
          <circle cx="21.5" cy="10.5" r="3.25" fill="#fff" />
          <path d="m13 19 6-6" />
        </g>
      </svg>
      Pairline
    </span>
  );
}
