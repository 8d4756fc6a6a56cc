import { Select } from "@/components/ui/select";

interface GroupSelectProps {
  groups: { id: string; name: string }[];
  /** The label of the first choice, whose value is "". */
  none: string;
  value: string;
  onChange: (id: string) => void;
}

export function GroupSelect({ groups, none, value, onChange }: GroupSelectProps) {
  return (
    <Select value={value} onChange={(event) => onChange(event.target.value)}>
      <option value="">{none}</option>
      {groups.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}
