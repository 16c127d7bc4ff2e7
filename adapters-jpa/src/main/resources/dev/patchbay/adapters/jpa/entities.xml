<?xml version="1.0" encoding="UTF-8"?>
<!-- The classes have no annotations, so that no entity scan of the application's can find them and alter their tables. -->
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <package>dev.patchbay.adapters.jpa</package>
  <access>FIELD</access>

  <entity class="ConnectionEntity" name="ConnectionEntity">
    <table name="patchbay_connection"/>
    <attributes>
      <id name="id"/>
      <basic name="scope"><column name="tenant_scope"/></basic>
      <basic name="identity"><column name="tenant_identity"/></basic>
      <basic name="connector"/>
      <basic name="account"/>
      <basic name="version"/>
      <basic name="status"/>
      <basic name="webhookHash"><column name="webhook_hash"/></basic>
      <basic name="providerAccountId"><column name="provider_account_id"/></basic>
      <basic name="data"/>
      <basic name="createdAt"><column name="created_at"/></basic>
      <basic name="updatedAt"><column name="updated_at"/></basic>
      <basic name="writes"/>
    </attributes>
  </entity>

  <entity class="ValueEntity" name="ValueEntity">
    <table name="patchbay_value"/>
    <id-class class="dev.patchbay.adapters.jpa.ValueEntity$Key"/>
    <attributes>
      <id name="scope"><column name="tenant_scope"/></id>
      <id name="identity"><column name="tenant_identity"/></id>
      <id name="namespace"/>
      <id name="name"/>
      <basic name="content"/>
      <basic name="expiresAt"><column name="expires_at"/></basic>
      <basic name="writes"/>
    </attributes>
  </entity>
</entity-mappings>
