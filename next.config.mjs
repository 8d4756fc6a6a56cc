// JavaScript, because Next reads this file at every start and would need its compiler for TypeScript.

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // These two keep `next dev` from writing files into the checkout.
  agentRules: false,
  experimental: { agentUpgrade: false },
  allowedDevOrigins: ["127.0.0.1"],
  // The previews import protocol/, whose server side uses this native library.
  serverExternalPackages: ["sodium-native"],
  images: { unoptimized: true },
  // `npm run typecheck` does this, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
};
