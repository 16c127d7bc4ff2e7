-- Patchbay's tables for MariaDB and MySQL. Safe to run again.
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
    data LONGBLOB NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, connector, account),
    UNIQUE INDEX patchbay_connection_by_id (id),
    UNIQUE INDEX patchbay_connection_by_webhook (webhook_hash),
    INDEX patchbay_connection_by_tenant (tenant_scope, tenant_identity, id),
    INDEX patchbay_connection_by_connector (connector, id),
    INDEX patchbay_connection_by_provider_account (connector, provider_account_id, id),
    INDEX patchbay_connection_by_status (status, id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC;

-- A value that never expires has the largest BIGINT in expires_at.
CREATE TABLE IF NOT EXISTS patchbay_value (
    tenant_scope VARBINARY(192) NOT NULL,
    tenant_identity VARBINARY(765) NOT NULL,
    namespace VARBINARY(192) NOT NULL,
    name VARBINARY(765) NOT NULL,
    content LONGBLOB NOT NULL,
    expires_at BIGINT NOT NULL,
    writes BIGINT DEFAULT 0 NOT NULL,
    PRIMARY KEY (tenant_scope, tenant_identity, namespace, name),
    INDEX patchbay_value_by_expiry (expires_at)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC;

-- compatible_from is the oldest version whose code still works after that migration.
CREATE TABLE IF NOT EXISTS patchbay_schema_history (
    component VARCHAR(64) NOT NULL,
    version INTEGER NOT NULL,
    compatible_from INTEGER NOT NULL,
    PRIMARY KEY (component, version)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC;

INSERT IGNORE INTO patchbay_schema_history (component, version, compatible_from) VALUES ('storage', 1, 1);
