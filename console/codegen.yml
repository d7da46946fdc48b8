# Checks each operation against the schema, and writes its types.
# --silent hides errors too, so the script `types` runs it again without that if it fails.
schema: ../schema.graphql
documents: src/**/*.graphql
generates:
  src/api/generated.ts:
    plugins: [typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      strictScalars: true
      scalars: { DateTime: string, Long: number, ID: { input: string, output: string } }
