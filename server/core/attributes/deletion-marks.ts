export * from "@/protocol/attributes/deletion-marks";
