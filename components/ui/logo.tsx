/** A P, drawn as the line between two parties. */
export function Logo() {
  return (
    <span className="inline-flex items-center gap-2.5 text-base font-semibold tracking-tight">
      <svg aria-hidden viewBox="0 0 32 32" className="size-7">
        <rect width="32" height="32" rx="8" className="fill-accent" />
        <path
          d="M11 22V8.5h7a5 5 0 0 1 0 10"
          fill="none"
          stroke="#fff"
          strokeWidth="2.5"
          strokeLinejoin="round"
        />
        <circle cx="11" cy="23" r="2.75" fill="#fff" />
        <circle cx="17.5" cy="18.5" r="2.75" fill="#fff" />
      </svg>
      Pairline
    </span>
  );
}
