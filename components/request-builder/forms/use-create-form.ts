import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { Draft } from "@/components/content/draft";
import { useTRPCClient } from "@/components/trpc/client";

export const MAX_NAME_LENGTH = 200;

export interface NewForm {
  name: string;
  content: Draft;
}

/** Stores a form and opens it in the builder. It may still have to be read from a file or the server. */
export function useCreateForm(onError?: (error: Error) => void) {
  const api = useTRPCClient();
  const router = useRouter();
  return useMutation({
    async mutationFn(source: () => NewForm | Promise<NewForm>) {
      const { name, content } = await source();
      return api.forms.create.mutate({ name: name.slice(0, MAX_NAME_LENGTH), content });
    },
    onSuccess: ({ id }) => router.push(`/forms/${id}`),
    onError,
  });
}
