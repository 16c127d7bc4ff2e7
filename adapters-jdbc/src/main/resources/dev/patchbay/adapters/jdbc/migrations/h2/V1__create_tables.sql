-- Patchbay's tables for H2. Safe to run again.
-- Text is UTF-8 in binary columns, so that no collation makes two names equal.
-- Times are milliseconds since 1970-01-01T00:00Z.
-- "writes" changes with every update, for drivers that count changed rows rather than matched ones.

CREATE TABLE IF NOT EXISTS patchbay_connection (
    tenant_scope VARBINARY(192) NOT NULL,
    tenant_identity VARBINARY(765) NOT NULL,
    connector VARBINARY(192) NOT NULL,
    account VARBINARY(384) NOT NULL,
    id VARBINARY(32) NOT NULL,
    version BIGINT NOT NULL,
    status VARBINARY(32) NOT NULL,
    webhook_hash VARBINARY(64),
    provider_account_id VARBINARY(765),
    data VARBINARY NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, connector, account)
);
CREATE UNIQUE INDEX IF NOT EXISTS patchbay_connection_by_id ON patchbay_connection (id);
CREATE UNIQUE INDEX IF NOT EXISTS patchbay_connection_by_webhook ON patchbay_connection (webhook_hash);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_tenant ON patchbay_connection (tenant_scope, tenant_identity, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_connector ON patchbay_connection (connector, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_provider_account ON patchbay_connection (connector, provider_account_id, id);
CREATE INDEX IF NOT EXISTS patchbay_connection_by_status ON patchbay_connection (status, id);

-- A value that never expires has the largest BIGINT in expires_at.
CREATE TABLE IF NOT EXISTS patchbay_value (
    tenant_scope VARBINARY(192) NOT NULL,
    tenant_identity VARBINARY(765) NOT NULL,
    namespace VARBINARY(192) NOT NULL,
    name VARBINARY(765) NOT NULL,
    content VARBINARY NOT NULL,
    expires_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, namespace, name)
);
CREATE INDEX IF NOT EXISTS patchbay_value_by_expiry ON patchbay_value (expires_at);

-- compatible_from is the oldest version whose code still works after that migration.
CREATE TABLE IF NOT EXISTS patchbay_schema_history (
    component VARCHAR(64) NOT NULL,
    version INTEGER NOT NULL,
    compatible_from INTEGER NOT NULL,
    PRIMARY KEY (component, version)
);

MERGE INTO patchbay_schema_history (component, version, compatible_from) KEY (component, version) VALUES ('storage', 1, 1);
