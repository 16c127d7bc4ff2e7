-- The application's copy of its tenants' contacts, which a sync keeps up to date.
CREATE TABLE IF NOT EXISTS contact (
    tenant VARCHAR NOT NULL,
    account VARCHAR NOT NULL,
    id VARCHAR NOT NULL,
    name VARCHAR NOT NULL,
    email VARCHAR NOT NULL,
    PRIMARY KEY (tenant, account, id)
);

-- The local provider's own data. Patchbay makes its tables by itself.
CREATE TABLE IF NOT EXISTS provider_token (
    token VARCHAR PRIMARY KEY,
    kind VARCHAR NOT NULL,
    vendor VARCHAR NOT NULL,
    workspace VARCHAR NOT NULL
);
CREATE TABLE IF NOT EXISTS provider_endpoint (
    id VARCHAR PRIMARY KEY,
    workspace VARCHAR NOT NULL,
    url VARCHAR NOT NULL,
    secret VARCHAR NOT NULL
);
CREATE TABLE IF NOT EXISTS provider_message (
    id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    workspace VARCHAR NOT NULL,
    channel VARCHAR NOT NULL,
    text VARCHAR NOT NULL
);
