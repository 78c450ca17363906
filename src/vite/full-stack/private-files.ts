/** What Vite refuses to serve by default. Setting `deny` replaces that list. */
export const SECRETS = [
  '.env',
  '.env.*',
  '*.{crt,pem,key,p12,pfx,cer,der}',
  '.npmrc',
  '.yarnrc.yml',
  '**/.git/**',
]

export const DATABASES = '**/*.{db,sqlite,sqlite3}{,-*}'
