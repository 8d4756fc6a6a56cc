import { WalletPage } from "@/components/sandbox/wallet-page";

export default function Page() {
  return <WalletPage />;
}
