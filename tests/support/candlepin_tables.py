"""The tables of Candlepin 0.9.54, for any database that SQLAlchemy speaks to.

They have Candlepin's keys and no other index, so that a migration which leans on one is slow here
too. References to tables that are not listed have no foreign key.
"""

import re

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    DateTime,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    UniqueConstraint,
)
from sqlalchemy.dialects.mysql import BIT

TABLES = MetaData()

_TYPES = {
    "time": DateTime,
    "int": Integer,
    "long": BigInteger,
    "bytes": LargeBinary,
    "flag": Boolean().with_variant(BIT(1), "mysql"),
}
_COLUMN = re.compile(r"(\w+)(?::(\w+))?(?:>(\w+))?(!?)")


def _table(name, columns, *unique):
    """`name:type>table!` is a column with a foreign key that may not be null.

    A number is the length of a text, which is 32 for a reference and otherwise 255.
    """
    made = []
    for key, kind, target, required in _COLUMN.findall(columns):
        # Pools and entitlements refer to each other.
        circular = key == "sourceentitlement_id"
        references = [ForeignKey(f"cp_{target}.id", use_alter=circular)] if target else []
        length = kind or (32 if target else 255)
        sql_type = _TYPES[kind] if kind in _TYPES else String(int(length))
        made.append(
            Column(key, sql_type, *references, primary_key=key == "id", nullable=not required)
        )
    Table(f"cp_{name}", TABLES, *made, *(UniqueConstraint(*one.split()) for one in unique))


def _entity(name, columns, *unique, id_length=32):
    _table(name, f"id:{id_length}! created:time updated:time {columns}", *unique)


_UPSTREAM = "uuid! name! owner_id:32! type_id:32! prefix_url_web prefix_url_api"

_entity(
    "owner",
    """account! displayname! parent_owner>owner upstream_id>upstream_consumer contentprefix
    defaultservicelevel loglevel:32 autobind_disabled:flag""",
    "account",
)
_entity("upstream_consumer", f"{_UPSTREAM} consumer_idcert_id:32")
_entity("import_upstream_consumer", _UPSTREAM)
_entity("export_metadata", "exported:time! type! owner_id>owner", "owner_id type")

_entity("product", "name! multiplier:long")
_entity("product_attribute", "name! value product_id>product!", id_length=255)
_entity("product_certificate", "cert:bytes! privatekey:bytes! product_id>product!")
_table("product_dependent_products", "cp_product_id>product! element")
_table(
    "product_content",
    "product_id>product! content_id:255>content! enabled:flag created:time updated:time",
)
_entity(
    "content",
    "type! label! name! vendor! contenturl gpgurl releasever requiredtags arches "
    "metadataexpire:long",
    id_length=255,
)
_table("content_modified_products", "cp_content_id:255>content! element")

_entity("branding", "productid! type:32! name!")
_entity("cdn", "label! name! url! certificate_id:32")
_entity("certificate", "cert:bytes! privatekey:bytes! serial_id:long")
_entity(
    "subscription",
    """owner_id>owner! product_id>product! derivedproduct_id:255>product quantity:long!
    startdate:time! enddate:time! modified:time accountnumber contractnumber ordernumber
    upstream_pool_id upstream_entitlement_id:32 upstream_consumer_id certificate_id>certificate
    cdn_id:32""",
)
_table("subscription_products", "subscription_id>subscription! product_id>product!")
_table("sub_derivedprods", "subscription_id:32 product_id:32")
_table("sub_branding", "subscription_id>subscription! branding_id>branding!")

_entity(
    "pool",
    """owner_id>owner! productid! productname derivedproductid derivedproductname quantity:long!
    quantity_consumed:long! quantity_exported:long! startdate:time! enddate:time! accountnumber
    contractnumber ordernumber activesubscription:flag restrictedtousername version:int! type:32
    sourceentitlement_id>entitlement""",
)
_entity("pool_attribute", "name! value pool_id>pool!")
_entity("product_pool_attribute", "name! value productid! pool_id>pool! dtype:30")
_entity("pool_products", "product_id! product_name pool_id>pool! dtype:30")
_table("pool_branding", "pool_id>pool! branding_id>branding!")
_entity(
    "pool_source_sub",
    "subscriptionid! subscriptionsubkey! pool_id>pool!",
    "subscriptionid subscriptionsubkey",
    "pool_id",
)
_entity(
    "pool_source_stack",
    "sourceconsumer_id>consumer! sourcestackid! derivedpool_id>pool!",
    "sourceconsumer_id sourcestackid",
    "derivedpool_id",
)

_entity(
    "consumer",
    """uuid! name! owner_id>owner! type_id:32! environment_id>environment username autoheal:flag
    entitlementstatus:32 servicelevel releasever consumer_idcert_id:32 keypair_id:32
    compliancestatushash:64 lastcheckin:time""",
    "uuid",
)
_table("consumer_content_tags", "consumer_id:32! content_tag:200")
_entity("content_override", "consumer_id:32! key_id:32 content_label! name! value!")
_entity(
    "installed_products",
    "consumer_id>consumer! product_id! product_name product_version:20 product_arch:63",
)
_entity(
    "entitlement",
    """consumer_id>consumer! owner_id>owner! pool_id>pool quantity:int dirty:flag
    updatedonstart:flag enddateoverride:time""",
)

_entity(
    "activation_key",
    "name! owner_id>owner! description releasever servicelevel auto_attach:flag",
    "name owner_id",
)
_entity(
    "activationkey_pool", "key_id>activation_key! pool_id>pool! quantity:long!", "key_id pool_id"
)
_entity("activationkey_product", "key_id>activation_key! product_id:32!", "key_id product_id")
_entity("environment", "name! description owner_id>owner!", "owner_id name")
_entity(
    "env_content", "environment_id>environment! contentid! enabled:flag", "environment_id contentid"
)
