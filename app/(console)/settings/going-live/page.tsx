import { GoingLivePage } from "@/components/going-live/going-live-page";

export default function Page() {
  return <GoingLivePage />;
}
