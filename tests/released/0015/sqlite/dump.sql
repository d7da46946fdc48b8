PRAGMA journal_mode=WAL;
BEGIN TRANSACTION;
CREATE TABLE activation_key_pools (
	activation_key_id INTEGER NOT NULL, 
	pool_id INTEGER NOT NULL, 
	quantity BIGINT NOT NULL, 
	CONSTRAINT activation_key_pools_pk PRIMARY KEY (activation_key_id, pool_id), 
	CONSTRAINT activation_key_pools_activation_key_id_fk FOREIGN KEY(activation_key_id) REFERENCES activation_keys (id) ON DELETE CASCADE, 
	CONSTRAINT activation_key_pools_pool_id_fk FOREIGN KEY(pool_id) REFERENCES pools (id) ON DELETE CASCADE
);
INSERT INTO "activation_key_pools" VALUES(1,2,2);
INSERT INTO "activation_key_pools" VALUES(2,7,1);
CREATE TABLE activation_key_products (
	activation_key_id INTEGER NOT NULL, 
	product_key TEXT NOT NULL, 
	owner_id INTEGER NOT NULL, 
	CONSTRAINT activation_key_products_pk PRIMARY KEY (activation_key_id, product_key), 
	CONSTRAINT activation_key_products_activation_key_id_fk FOREIGN KEY(activation_key_id) REFERENCES activation_keys (id) ON DELETE CASCADE, 
	CONSTRAINT activation_key_products_owner_id_product_key_fk FOREIGN KEY(owner_id, product_key) REFERENCES products (owner_id, "key") ON DELETE CASCADE
);
INSERT INTO "activation_key_products" VALUES(1,'400',1);
INSERT INTO "activation_key_products" VALUES(2,'toolbox',5);
CREATE TABLE activation_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	description TEXT, release TEXT, content_overrides JSON, secret_hash TEXT, max_consumers INTEGER, registers_by_name BOOLEAN DEFAULT 0 NOT NULL, environment_id INTEGER CONSTRAINT activation_keys_environment_id_fk REFERENCES environments (id), 
	CONSTRAINT activation_keys_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT activation_keys_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "activation_keys" VALUES(1,1,'default','Web',NULL,NULL,NULL,NULL,0,NULL);
INSERT INTO "activation_keys" VALUES(2,5,'desk',NULL,NULL,NULL,'f6b2aab248fdaf2b27fd0b9d43d49eb95dfd2801d2d59830e7c03e052d838251',NULL,0,NULL);
CREATE TABLE activations (
	activation_key_id INTEGER NOT NULL, 
	consumer_id INTEGER NOT NULL, 
	CONSTRAINT activations_pk PRIMARY KEY (activation_key_id, consumer_id), 
	CONSTRAINT activations_activation_key_id_fk FOREIGN KEY(activation_key_id) REFERENCES activation_keys (id) ON DELETE CASCADE, 
	CONSTRAINT activations_consumer_id_fk FOREIGN KEY(consumer_id) REFERENCES consumers (id) ON DELETE CASCADE
);
INSERT INTO "activations" VALUES(2,4);
INSERT INTO "activations" VALUES(2,5);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0015');
CREATE TABLE authorities (
	id INTEGER NOT NULL, 
	certificate TEXT NOT NULL, 
	sealed_key TEXT NOT NULL, 
	CONSTRAINT authorities_pk PRIMARY KEY (id)
);
INSERT INTO "authorities" VALUES(1,'-----BEGIN CERTIFICATE-----
MIIBhzCCAS2gAwIBAgIUXQdAyeB6QO0rwMQA91Kmbeva7JowCgYIKoZIzj0EAwIw
HzEdMBsGA1UEAwwUQ2hhbmRsZXJ5IHByb2R1Y3QgQ0EwIBcNMjYxMjIzMTgwOTM5
WhgPMjA3NjEyMTAxODA5MzlaMB8xHTAbBgNVBAMMFENoYW5kbGVyeSBwcm9kdWN0
IENBMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAENxdDt+ob8JHrucH4xsc3F5LP
vzXjWFyIKVfNjf+KGy8PtGDxPpzhMND427SRXCLB//YSpljZSEd5lZJTFR7oR6NF
MEMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQUyo69KyluJhTHCo6+8GK1
cXchAyUwDgYDVR0PAQH/BAQDAgEGMAoGCCqGSM49BAMCA0gAMEUCIBW3RPv8iJkb
x+VJB2dlvR8NQsvlkw+t85hqnXDF6oLKAiEA7CrruHsEBFzXShtleSc22omlbvFT
5YCQ6c+x7b0LeHg=
-----END CERTIFICATE-----
','gAAAAABrLV_jaA-lxa4TGQZGCbWDTeozZ2UzDdFt-cINZVlAEVGRu0sgpRuAduCYYyXOTTSk5cPlhfb7KkyTvVAWe5JuVIfHl7UrykbZCft_kvgSiFJ5iyrRBCF0i_0SI7uGln1NYno1hMpiUJvh6D7nDdwk_XA9kp8pynOyk1BhfqP8adyDwsiOZ1nua_f0jYgRhg7ORKVz69w31-6ijKJ1g5IO16n5u98NuU41zKNUe4qNkjZ8Wn9aVlD1_PPNvwECItjbE8wzRe1Lk4_y81q5hdw0M8oAYiQ3PTD49sbze5gjWffAL92Kqe8f1Og3ZnpGbG8-fX_zWNip07KoJtTiodhCRupDrOUgVhDFe6ONsOtorWtt6xLWhLt1ZS2z1t_n2kdK3jQagki-GfEaghssc4AX_u0EmA==');
INSERT INTO "authorities" VALUES(2,'-----BEGIN CERTIFICATE-----
MIIBlDCCATmgAwIBAgIURal45OHmyIeG/sLkYHhHiJFfxU4wCgYIKoZIzj0EAwIw
JTEjMCEGA1UEAwwaQ2hhbmRsZXJ5IGhvc3QgQ0EgMDI0MGQ5ZDQwIBcNMjYxMjIz
MTgwOTQxWhgPMjA3NjEyMTAxODA5NDFaMCUxIzAhBgNVBAMMGkNoYW5kbGVyeSBo
b3N0IENBIDAyNDBkOWQ0MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEGZ+3K6PB
VRpJMZloqJrgmKd9BZIdn4Oi22r+2u5iyW3YU5Re5EM3nh7aFHPpS4bSD2nLC1Fp
wzM2K1CuZjhBhKNFMEMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQUSxfQ
0WAhuQLEgRoT9qab2CHS4awwDgYDVR0PAQH/BAQDAgEGMAoGCCqGSM49BAMCA0kA
MEYCIQDiGLCeJO34pKGGsn3fKNKVreu0NUWxh5dMAHy+X+SzXQIhANLf6nxNo+DR
3gGgHTqxguLFbxF9x7ffqimmn8l0lHFW
-----END CERTIFICATE-----
','gAAAAABrLV_lln0ePSHMwxrMXS8wN06L1XuEZUlI3IULLP_eUG3oLecN1EQqrlbQTlgcUORShDljLmQEYR1C4afzi8hLKL_N3yYm4dyROzAaJZ9PlHO5Wkuf2HoABgLWty4Jq9q--TThkHRw_8PrcD9RHLsTfbYCCiFz2VsxNCtZaX4EqAuieJr7c4GGdlq18UnDjgmEGow2R50Xf0Q6yPMsMX6StJm0o2jIemzBq1uMNcOeACpc5BowSa9vsHnOHEP5DTq_lp6i2pjJe4eAMQUHE_yCqzuPqMTm51TxrTxxD_HCPAa-nD4o6lGX8b5DrHwxMTm5V5dQFvdISiVGRz2LuGt8WyJx64GZahHnpHmDukhm5hmNy76YczeNKcH-RvayaKMABaqSljSzK7KWaZZI_7UUckLRfA==');
CREATE TABLE consumer_profiles (
	consumer_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	profile_id INTEGER NOT NULL, 
	profiled_at DATETIME NOT NULL, 
	CONSTRAINT consumer_profiles_pk PRIMARY KEY (consumer_id), 
	CONSTRAINT consumer_profiles_consumer_id_fk FOREIGN KEY(consumer_id) REFERENCES consumers (id) ON DELETE CASCADE, 
	CONSTRAINT consumer_profiles_profile_id_fk FOREIGN KEY(profile_id) REFERENCES profiles (id) ON DELETE CASCADE
);
INSERT INTO "consumer_profiles" VALUES(4,5,1,'2026-12-24 18:09:41.642902');
CREATE TABLE consumers (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	uuid TEXT NOT NULL, 
	name TEXT NOT NULL, 
	secret_hash TEXT, 
	environment_id INTEGER, 
	installed_products JSON, 
	search_text TEXT NOT NULL, 
	created_at DATETIME NOT NULL, sort_name TEXT DEFAULT '' NOT NULL, release TEXT, content_overrides JSON, last_check_in DATETIME, 
	CONSTRAINT consumers_environment_id_fk FOREIGN KEY(environment_id) REFERENCES environments (id), 
	CONSTRAINT consumers_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT consumers_uuid_uq UNIQUE (uuid)
);
INSERT INTO "consumers" VALUES(1,1,'uuid-web','web',NULL,1,'[{"product_id":"100","name":"OS","version":"7.1","arch":"x86_64"}]','web
uuid-web','2015-03-04 05:06:07.000000','web',NULL,NULL,NULL);
INSERT INTO "consumers" VALUES(2,1,'uuid-db','db',NULL,NULL,NULL,'db
uuid-db','2015-03-04 05:06:07.000000','db',NULL,NULL,NULL);
INSERT INTO "consumers" VALUES(3,3,'uuid-shop','shop',NULL,NULL,NULL,'shop
uuid-shop','2015-03-04 05:06:07.000000','shop',NULL,NULL,NULL);
INSERT INTO "consumers" VALUES(4,5,'ccd367fc-bff0-4a4b-9c3d-ae412395061c','desk-1','efd801d768604ab013b0dc8aa0d3b28d767491ab05ff5421d13b87d77cc8ed7f',NULL,'[{"product_id":"toolbox","name":null,"version":null,"arch":null}]','desk-1
ccd367fc-bff0-4a4b-9c3d-ae412395061c','2026-12-24 18:09:41.559250','desk-1',NULL,NULL,NULL);
INSERT INTO "consumers" VALUES(5,5,'d7b06015-ea63-4e73-94dd-7ce603ba6dbb','desk-2','4389602aaedf132bdd1de49570d474c10e61bfa13d117c6ad10280e1c33c3dc9',NULL,'[{"product_id":"toolbox","name":null,"version":null,"arch":null}]','desk-2
d7b06015-ea63-4e73-94dd-7ce603ba6dbb','2026-12-24 18:09:42.595195','desk-2','9','[{"label":"tools","name":"enabled","value":"0"}]','2026-12-24 18:09:42.628247');
CREATE TABLE content_set_instances (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	fingerprint TEXT NOT NULL, 
	data TEXT NOT NULL, 
	search_text TEXT NOT NULL, sort_name TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT content_set_instances_fingerprint_uq UNIQUE (fingerprint)
);
INSERT INTO "content_set_instances" VALUES(1,'395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59','{"contentUrl":"/tools/$basearch","id":"4","label":"tools","name":"Tools","type":"yum","vendor":"Harbour Software"}','4
tools
tools','tools');
INSERT INTO "content_set_instances" VALUES(2,'59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b','{"contentUrl":"/guest/$basearch","id":"3","label":"guest","name":"Guest","type":"yum","vendor":"Harbour Software"}','3
guest
guest','guest');
INSERT INTO "content_set_instances" VALUES(3,'8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82','{"contentUrl":"/debug/$basearch","id":"2","label":"debug","modifiedProductIds":["100"],"name":"Debug","releaseVersion":"7","requiredTags":["os-7"],"type":"yum","vendor":"Harbour Software"}','2
debug
debug','debug');
INSERT INTO "content_set_instances" VALUES(4,'e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f','{"arches":["s390x","x86_64"],"contentUrl":"/os/$basearch","gpgUrl":"/gpg","id":"1","label":"os","metadataExpiration":0,"name":"Os","type":"yum","vendor":"Harbour Software"}','1
os
os','os');
INSERT INTO "content_set_instances" VALUES(5,'bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1','{"contentUrl":"/content/1/$basearch/os","id":"1","label":"content-1-rpms","name":"Content 1","type":"yum","vendor":"Harbour Software"}','1
content 1
content-1-rpms','content 1');
INSERT INTO "content_set_instances" VALUES(6,'32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189','{"id":"tools","label":"tools","name":"tools","type":"yum","vendor":"Acme"}','tools
tools
tools','tools');
CREATE TABLE content_sets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	instance_id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	own BOOLEAN DEFAULT 0 NOT NULL, 
	listed BOOLEAN DEFAULT 0 NOT NULL, 
	lent BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT content_sets_instance_id_fk FOREIGN KEY(instance_id) REFERENCES content_set_instances (id), 
	CONSTRAINT content_sets_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT content_sets_owner_id_key_uq UNIQUE (owner_id, "key")
);
INSERT INTO "content_sets" VALUES(1,1,4,'1',0,1,0);
INSERT INTO "content_sets" VALUES(2,1,3,'2',0,1,0);
INSERT INTO "content_sets" VALUES(3,1,2,'3',0,1,0);
INSERT INTO "content_sets" VALUES(4,1,1,'4',1,0,0);
INSERT INTO "content_sets" VALUES(5,2,4,'1',1,0,0);
INSERT INTO "content_sets" VALUES(6,2,3,'2',1,0,0);
INSERT INTO "content_sets" VALUES(7,3,4,'1',1,0,0);
INSERT INTO "content_sets" VALUES(8,3,3,'2',1,0,0);
INSERT INTO "content_sets" VALUES(9,5,5,'1',0,1,0);
INSERT INTO "content_sets" VALUES(10,5,6,'tools',1,0,0);
INSERT INTO "content_sets" VALUES(11,6,6,'tools',0,0,1);
CREATE TABLE details (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	touched_at DATETIME NOT NULL, 
	format TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	name TEXT, 
	arch TEXT, 
	version TEXT, 
	series TEXT, 
	sort_key BLOB, 
	facts TEXT NOT NULL, 
	document BLOB NOT NULL, 
	filelists BLOB, 
	other BLOB, component TEXT, 
	CONSTRAINT details_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT details_owner_id_digest_fingerprint_uq UNIQUE (owner_id, digest, fingerprint)
);
INSERT INTO "details" VALUES(1,5,'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1','b97a94210541e62fa9ce69335f0f2a3853b632dd51825d46c38f5db866d945e8','2026-12-24 18:09:44.094833','RPM','saw-0:1-1.noarch','saw','noarch','0:1-1','sawnoarch',X'0500020501310205013102','{"name":"saw","epoch":0,"version":"1","release":"1","arch":"noarch","summary":null}',X'785E458F4B6E85300C45E7AC22F20642F8842085CCBA828E3A348EF98806A2A450BDDD573CBDB61EF8581EDCA36B23D286338BAF47E401520CE00AF11CBB636097F1DBCAE76531D1E2F6E38695F776F6E294D763171C0F5A0628415C9C065020127FDE947F69B4306DF90C2F535EB06A3588B8CDAB1FE0E3ED1D9C9F48A132C64CA5F27DD3E94E3763ED4BEE7922D363A3916AEC744FEAFE4E55E77D6DA81C754DAD6765E5AFC4D97C8680E9F1EF97AFA6AEF801F781499F',NULL,NULL,NULL);
INSERT INTO "details" VALUES(2,5,'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a','4c35dbac492bc99295398145c7f0211d0665ea5188c3ee721216eff73c80d705','2026-12-24 18:09:44.101838','RPM','sharpen',NULL,NULL,NULL,NULL,NULL,'{"id":"sharpen","type":"bugfix","title":null,"severity":null,"issued_at":"2030-01-02T03:04:05+00:00","updated_at":null,"description":null,"cves":[],"reboot_suggested":false}',X'785E25CCC10DC3200C00C07FA640FE231C683FC878172ABB2D528B5000896C9F476E80A3D9240F35EBFFAB3D019871364DF09A9F7759C05484FB371F4D2BB9224CA5F7A962240F4DE031A0C5DDA23718223E223EC131B9FBE4ED02AF641CB4',NULL,NULL,NULL);
INSERT INTO "details" VALUES(3,5,'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9','e8e863e9e2ea9695f0c2ed0f100b1536cc11d5f91da385de365253b0933e20fb','2026-12-24 18:09:44.112384','RPM','sharpen',NULL,NULL,NULL,NULL,NULL,'{"id":"sharpen","name":"sharpen"}',X'785EB3492FCA2F2D50A8C8CDC92BB65552B2B3C94CB12BCE482C2A48CDB3D1CF4CB1B3C94BCC4D4588807936FA604D765C009E06155F',NULL,NULL,NULL);
INSERT INTO "details" VALUES(4,5,'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc','a3936eb43711c878e9305b5b255ab0f209d0fce2ca5596873403ec212f29b0ad','2026-12-24 18:09:44.122159','RPM','sharpen:one:1:c0ffee00:noarch',NULL,NULL,NULL,NULL,NULL,'{"name":"sharpen","stream":"one","version":"1","context":"c0ffee00","arch":"noarch"}',X'785E35CA310AC3300C05D0DDA7F807B08DDB51B711B6420A95546C25144AEF5E3A647ACB2BA5A4E1FD50B120A88FE3293AD229733DDC08F7343898F0315621AC9DE74B2C63C51456829B649CD7BE6574B79077107ADB3691D63278F69D60FEF79B6AADE90749A72702',NULL,NULL,NULL);
INSERT INTO "details" VALUES(5,5,'sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a','b08a1f478180f5a887adcd1aa36374ad7bd91723e8721d70a5d4a5387d8f41b1','2026-12-24 18:09:44.950182','DEB','main/saw_1:1.0-1_all','saw','all','1:1.0-1','sawall',X'02013102020131AE02000202013102','{"summary":"The saw package","component":"main","arch":"all"}',X'785E258F416AC3301444F73AC5BF401D4991644794D24029DD040A09DD9A6FF9BB1195252329A4F4F4C5CE6298D5BCE17DA2FBC16FB250F0CEBE28179FA2056145C39F043B6677F5955CBD65B28021B013FA58D147CA162E546A81E7BAD62BFDE2BC046A5C9A5FD81B1597FD5237D8E54A2B1D96C71583138E04B705A694611B37ECECFFC882E0467176FE384A6D2CA8D61881668F46F1569B961FDABD531D6A54721CF6DC101FB474D449D14D933E0C93E49D56D28D52762891BDFB401167B2B0A4147633FAB82B785FD38B7E33EC318466A481FD0324CA5287',NULL,NULL,'main');
INSERT INTO "details" VALUES(6,5,'sha256:5ad2a47cede95834a0a9d5fdd606787585151aa74811e877e6765bf6dbf048ec','cc8cfe626691d728a00a6e0390de10e8b462794efccc1099fb43ec49c1a61f5f','2026-12-24 18:09:44.957552','DEB','suite',NULL,NULL,NULL,NULL,NULL,'{}',X'785E45CBBB0DC4200C00D09E29BCC075A72BDC450C709198808F152C8141D8EC9F2E699FF4FE8B2F168450C77461B311825A4C8D9C1F8524F6178E952B1B65DB8B1421F6F2FB3A3FFA1C42628AD0238B3B776AAC95CAE7D0A7DE63A22430',NULL,NULL,NULL);
CREATE TABLE distribution_files (
	distribution_id INTEGER NOT NULL, 
	path TEXT NOT NULL, 
	text TEXT NOT NULL, 
	CONSTRAINT distribution_files_pk PRIMARY KEY (distribution_id, path), 
	CONSTRAINT distribution_files_distribution_id_fk FOREIGN KEY(distribution_id) REFERENCES distributions (id) ON DELETE CASCADE
);
INSERT INTO "distribution_files" VALUES(3,'repodata/repomd.xml.asc','-----BEGIN PGP SIGNATURE-----

wr0EABYKAG8FgmstX+gJENL/p7ECuibfRxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZ7KHRWhAwo8YEqo30TWgmY5KDxCsmd9MZg4qjs8/z2cc
FiEEW81OU7lSr9U06gYq0v+nsQK6Jt8AAMnLAQCRXDifNhNJAHx5CqM86J5xUFW+
GwPu+ggzgrfHIuenlAEA9ih7X7Sxf4qkrPxFNSX29g5VfxGtjgXfHYPXkBnKuQc=
=iGqz
-----END PGP SIGNATURE-----
');
INSERT INTO "distribution_files" VALUES(3,'repodata/repomd.xml.key','-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1frBYJKwYBBAHaRw8BAQdA+tELQ02T/CL928KX9JueivaSHNRykjYsMO+c
6mcUcbzCwAsEHxYKAH0FgmstX6wDCwkHCRDfFutcuGDDJ0cUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmeqrm0GvtaW5F14mq86M6KtAwRCs0Bx
wTSTtCItB9aD7AMVCggCmwECHgkWIQRsW9nLTOUkaToYCdbfFutcuGDDJwAArGIB
AKWSNplc2mERGe8NTLvYTv2KcG4mX+8lTqsjiT6uIMVNAP9dqpwGw7E2BFnBh9LU
0N3buVypPMAbP/Ftpbqi0M9aAs0FVGVzdHPCwA4EExYKAIAFgmstX6wDCwkHCRDf
FutcuGDDJ0cUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmdO
AvT3J5eVxhEiENXYCKhtZTZ7GqwyYkbo5UrW9lmWVgMVCggCmQECmwECHgkWIQRs
W9nLTOUkaToYCdbfFutcuGDDJwAAf8sBALfUdlvkZ5dMW7I8NZ6dP/FqCyp5m3+b
R9nr75Qxxw01AQDy76ub2ztzR2V7u4JyzUP7ttpukVN24kTYsmQPChBrC84zBGst
X6wWCSsGAQQB2kcPAQEHQDLT040LzRGDxFgOY3Tvdf3Y/gb1q1MpOez/ZitTeNl5
wsC/BBgWCgExBYJrLV+sCRDfFutcuGDDJ0cUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmef4n7QPLI/CnBLAfvCu+0/nnJNu/ufPGUktIb2buIj
VQKbAr6gBBkWCgBvBYJrLV+sCRDS/6exArom30cUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmccC+MpgGr0gYolu/e385nOj3WMZ8m0K/izLB7X
XMnsuRYhBFvNTlO5Uq/VNOoGKtL/p7ECuibfAABvNAEAs98Jov1y70WyX6EgNYCG
i8Jl79ddhOmYUIBBZGeSKQAA/RAvHlcDGQj0lEGZ/wpdPhufqF2zxXzXIoupoAmP
PpALFiEEbFvZy0zlJGk6GAnW3xbrXLhgwycAADMKAP98kPHFSa4I/TxLbRCtaQxX
56I+XbBRkU+YdY4u8ADHNgEA+cQJ3kPsheNmsD/Wezem3ZS57hqLCYE5Rh6iikuY
3AbOOARrLV+sEgorBgEEAZdVAQUBAQdAuyH7DxXMRliJTtvqpKlLgQMrF2ayIbJh
w+wapY+kLncDAQgHwsAABBgWCgByBYJrLV+sCRDfFutcuGDDJ0cUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcX87iQSkzMZ7ajnC59O/UatIyR
Da39itTGQY/37NlHGAKbDBYhBGxb2ctM5SRpOhgJ1t8W61y4YMMnAAC7rAD/cN3F
x8bcB6PYWggvEcoL/1Wfbb15JpfF1CXaFtqA9boA/i2J+j8JeCPZnOtQd7txBD2w
7DtWgRIT3/MIWwot91gL
=gdmR
-----END PGP PUBLIC KEY BLOCK-----
');
INSERT INTO "distribution_files" VALUES(4,'dists/shop/Release','Origin: Shop
Suite: shop
Codename: shop
Architectures: amd64
Components: main
Date: Thu, 24 Dec 2026 18:09:45 GMT
Acquire-By-Hash: yes
SHA256:
 0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43 265 main/binary-amd64/Packages
 0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4 233 main/binary-amd64/Packages.gz
');
INSERT INTO "distribution_files" VALUES(4,'dists/shop/Release.gpg','-----BEGIN PGP SIGNATURE-----

wr0EABYKAG8FgmstX+kJEIp4HplYOyAtRxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZxyl/d2fSYWD+Os8K8eddqO9oW+J8J5+0/SUsEkofyA+
FiEErdd1LGJQOQwS2ngAingemVg7IC0AAG+5APsEtpFp5V/xGc89ULxwAOFR5pZx
3osDjlqS3ZjoAG0iPAEA06CibuQO4jGDkIj//oyE7MqltMsAAQx7hT3v6mVeBgo=
=Clxb
-----END PGP SIGNATURE-----
');
INSERT INTO "distribution_files" VALUES(4,'dists/shop/InRelease','-----BEGIN PGP SIGNED MESSAGE-----
Hash: SHA512

Origin: Shop
Suite: shop
Codename: shop
Architectures: amd64
Components: main
Date: Thu, 24 Dec 2026 18:09:45 GMT
Acquire-By-Hash: yes
SHA256:
 0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43 265 main/binary-amd64/Packages
 0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4 233 main/binary-amd64/Packages.gz

-----BEGIN PGP SIGNATURE-----

wr0EARYKAG8FgmstX+kJEIp4HplYOyAtRxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZ0jmhslzCmKbgO0Pvbf1teohzXbMajvfB6uimGpMdA0Z
FiEErdd1LGJQOQwS2ngAingemVg7IC0AADQEAQCj3yOBYcx35seX0fI9OqkIQVfE
fA97Lmg+ENahF9hrYwD/WZeXczh8hU23yNpE3bCW4+//3ZQObDJePpqproQj7w0=
=wI5w
-----END PGP SIGNATURE-----
');
CREATE TABLE distributions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	base_path TEXT NOT NULL, 
	access TEXT NOT NULL, 
	content_key TEXT, 
	publication_id INTEGER, 
	repository_id INTEGER, environment_id INTEGER CONSTRAINT distributions_environment_id_fk REFERENCES environments (id), signing_key_id INTEGER CONSTRAINT distributions_signing_key_id_fk REFERENCES signing_keys (id), dated_at DATETIME, 
	CONSTRAINT distributions_owner_id_content_key_fk FOREIGN KEY(owner_id, content_key) REFERENCES content_sets (owner_id, "key"), 
	CONSTRAINT distributions_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT distributions_publication_id_fk FOREIGN KEY(publication_id) REFERENCES publications (id), 
	CONSTRAINT distributions_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id), 
	CONSTRAINT distributions_owner_id_base_path_uq UNIQUE (owner_id, base_path)
);
INSERT INTO "distributions" VALUES(1,5,'tools','OWNER',NULL,2,1,2,NULL,NULL);
INSERT INTO "distributions" VALUES(2,5,'live/tools','OWNER',NULL,2,NULL,3,NULL,NULL);
INSERT INTO "distributions" VALUES(3,5,'rpms','OWNER',NULL,4,2,NULL,1,'2026-12-24 18:09:45.000000');
INSERT INTO "distributions" VALUES(4,5,'debs','OWNER',NULL,5,NULL,NULL,2,'2026-12-24 18:09:45.000000');
CREATE TABLE earlier_listings (
	unit_id INTEGER NOT NULL, 
	remote_id INTEGER NOT NULL, 
	reference TEXT, 
	CONSTRAINT earlier_listings_pk PRIMARY KEY (unit_id, remote_id), 
	CONSTRAINT earlier_listings_unit_id_fk FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE
);
INSERT INTO "earlier_listings" VALUES(3,1,NULL);
INSERT INTO "earlier_listings" VALUES(4,1,NULL);
INSERT INTO "earlier_listings" VALUES(5,1,NULL);
INSERT INTO "earlier_listings" VALUES(6,1,NULL);
CREATE TABLE entitlements (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	consumer_id INTEGER NOT NULL, 
	pool_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	quantity BIGINT NOT NULL, 
	created_at DATETIME NOT NULL, 
	legacy_id TEXT, 
	CONSTRAINT entitlements_quantity_ck CHECK (quantity > 0), 
	CONSTRAINT entitlements_consumer_id_fk FOREIGN KEY(consumer_id) REFERENCES consumers (id) ON DELETE CASCADE, 
	CONSTRAINT entitlements_pool_id_fk FOREIGN KEY(pool_id) REFERENCES pools (id) ON DELETE CASCADE
);
INSERT INTO "entitlements" VALUES(1,1,2,1,3,'2015-03-04 05:06:07.000000','entitlement-1');
INSERT INTO "entitlements" VALUES(2,2,2,1,2,'2015-03-04 05:06:07.000000','entitlement-2');
INSERT INTO "entitlements" VALUES(3,2,3,1,1,'2015-03-04 05:06:07.000000','entitlement-3');
INSERT INTO "entitlements" VALUES(4,3,5,3,1,'2015-03-04 05:06:07.000000','entitlement-4');
INSERT INTO "entitlements" VALUES(5,4,7,5,1,'2026-12-24 18:09:41.570551',NULL);
INSERT INTO "entitlements" VALUES(6,5,7,5,1,'2026-12-24 18:09:42.599607',NULL);
CREATE TABLE environment_contents (
	environment_id INTEGER NOT NULL, 
	content_key TEXT NOT NULL, 
	owner_id INTEGER NOT NULL, 
	CONSTRAINT environment_contents_pk PRIMARY KEY (environment_id, content_key), 
	CONSTRAINT environment_contents_environment_id_fk FOREIGN KEY(environment_id) REFERENCES environments (id) ON DELETE CASCADE, 
	CONSTRAINT environment_contents_owner_id_content_key_fk FOREIGN KEY(owner_id, content_key) REFERENCES content_sets (owner_id, "key") ON DELETE CASCADE
);
INSERT INTO "environment_contents" VALUES(1,'4',1);
INSERT INTO "environment_contents" VALUES(1,'1',1);
CREATE TABLE environments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	description TEXT, prior_id INTEGER CONSTRAINT environments_prior_id_fk REFERENCES environments (id), 
	CONSTRAINT environments_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT environments_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "environments" VALUES(1,1,'staging','Staged',NULL);
INSERT INTO "environments" VALUES(2,5,'test',NULL,NULL);
INSERT INTO "environments" VALUES(3,5,'live',NULL,2);
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER, 
	actor TEXT NOT NULL, 
	action TEXT NOT NULL, 
	object_type TEXT NOT NULL, 
	object_id INTEGER NOT NULL, 
	object_name TEXT, 
	details JSON, 
	created_at DATETIME NOT NULL
);
INSERT INTO "events" VALUES(1,1,'operator','ownerCreate','Owner',1,'acme',NULL,'2026-12-24 18:09:40.568140');
INSERT INTO "events" VALUES(2,2,'operator','ownerCreate','Owner',2,'solo',NULL,'2026-12-24 18:09:40.572791');
INSERT INTO "events" VALUES(3,1,'operator','ownerCreate','Owner',3,'eu',NULL,'2026-12-24 18:09:40.582110');
INSERT INTO "events" VALUES(4,3,'operator','ownerCreate','Owner',3,'eu',NULL,'2026-12-24 18:09:40.582799');
INSERT INTO "events" VALUES(5,3,'operator','ownerCreate','Owner',4,'berlin',NULL,'2026-12-24 18:09:40.589481');
INSERT INTO "events" VALUES(6,4,'operator','ownerCreate','Owner',4,'berlin',NULL,'2026-12-24 18:09:40.590178');
INSERT INTO "events" VALUES(7,5,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',5,'shop',NULL,'2026-12-24 18:09:40.704268');
INSERT INTO "events" VALUES(8,5,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',6,'branch',NULL,'2026-12-24 18:09:40.740244');
INSERT INTO "events" VALUES(9,6,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',6,'branch',NULL,'2026-12-24 18:09:40.741109');
INSERT INTO "events" VALUES(10,5,'CHANDLERY_ADMIN_TOKEN','manifestImport','Job',1,NULL,'{"dryRun":"false","skipUnchanged":"false"}','2026-12-24 18:09:40.809203');
INSERT INTO "events" VALUES(11,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',1,'MANIFEST_IMPORT',NULL,'2026-12-24 18:09:41.109206');
INSERT INTO "events" VALUES(12,5,'CHANDLERY_ADMIN_TOKEN','ownerUpdate','Owner',5,'shop',NULL,'2026-12-24 18:09:41.172639');
INSERT INTO "events" VALUES(13,5,'CHANDLERY_ADMIN_TOKEN','contentSetCreate','ContentSet',10,'tools',NULL,'2026-12-24 18:09:41.251026');
INSERT INTO "events" VALUES(14,5,'CHANDLERY_ADMIN_TOKEN','productCreate','Product',13,'toolbox',NULL,'2026-12-24 18:09:41.306278');
INSERT INTO "events" VALUES(15,5,'CHANDLERY_ADMIN_TOKEN','poolCreate','Pool',7,'toolbox','{"quantity":"10","unlimited":"false"}','2026-12-24 18:09:41.379069');
INSERT INTO "events" VALUES(16,5,'CHANDLERY_ADMIN_TOKEN','poolSplit','Pool',8,'toolbox','{"quantity":"4"}','2026-12-24 18:09:41.451516');
INSERT INTO "events" VALUES(17,6,'CHANDLERY_ADMIN_TOKEN','poolSplit','Pool',8,'toolbox','{"quantity":"4"}','2026-12-24 18:09:41.452885');
INSERT INTO "events" VALUES(18,5,'CHANDLERY_ADMIN_TOKEN','activationKeyCreate','ActivationKey',2,'desk',NULL,'2026-12-24 18:09:41.518837');
INSERT INTO "events" VALUES(19,5,'CHANDLERY_ADMIN_TOKEN','consumerCreate','Consumer',4,'desk-1','{"skipUnusablePools":"false"}','2026-12-24 18:09:41.572779');
INSERT INTO "events" VALUES(20,5,'CHANDLERY_ADMIN_TOKEN','consumerUpdate','Consumer',4,'desk-1',NULL,'2026-12-24 18:09:41.644645');
INSERT INTO "events" VALUES(21,5,'key:desk','consumerCreate','Consumer',5,'desk-2',NULL,'2026-12-24 18:09:42.630448');
INSERT INTO "events" VALUES(22,5,'CHANDLERY_ADMIN_TOKEN','consumerUpdate','Consumer',5,'desk-2',NULL,'2026-12-24 18:09:42.694695');
INSERT INTO "events" VALUES(23,NULL,'CHANDLERY_ADMIN_TOKEN','tokenCreate','Token',1,'saved',NULL,'2026-12-24 18:09:42.767021');
INSERT INTO "events" VALUES(24,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',1,'tools',NULL,'2026-12-24 18:09:42.787483');
INSERT INTO "events" VALUES(25,5,'CHANDLERY_ADMIN_TOKEN','environmentCreate','Environment',2,'test',NULL,'2026-12-24 18:09:42.820507');
INSERT INTO "events" VALUES(26,5,'CHANDLERY_ADMIN_TOKEN','environmentCreate','Environment',3,'live',NULL,'2026-12-24 18:09:42.864652');
INSERT INTO "events" VALUES(27,5,'CHANDLERY_ADMIN_TOKEN','distributionCreate','Distribution',1,'tools',NULL,'2026-12-24 18:09:42.986709');
INSERT INTO "events" VALUES(28,5,'CHANDLERY_ADMIN_TOKEN','repositoryModify','RepositoryVersion',2,'tools','{"removeAll":"true"}','2026-12-24 18:09:43.148884');
INSERT INTO "events" VALUES(29,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',2,'tools',NULL,'2026-12-24 18:09:43.190953');
INSERT INTO "events" VALUES(30,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',2,'REPOSITORY_PUBLISH',NULL,'2026-12-24 18:09:43.307294');
INSERT INTO "events" VALUES(31,5,'CHANDLERY_ADMIN_TOKEN','environmentPromote','Environment',3,'live','{"dryRun":"false"}','2026-12-24 18:09:43.418596');
INSERT INTO "events" VALUES(32,5,'CHANDLERY_ADMIN_TOKEN','repositoryModify','RepositoryVersion',3,'tools','{"removeAll":"true"}','2026-12-24 18:09:43.524027');
INSERT INTO "events" VALUES(33,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',3,'tools',NULL,'2026-12-24 18:09:43.555687');
INSERT INTO "events" VALUES(34,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',3,'REPOSITORY_PUBLISH',NULL,'2026-12-24 18:09:43.666050');
INSERT INTO "events" VALUES(35,5,'CHANDLERY_ADMIN_TOKEN','environmentPromote','Environment',3,'live','{"dryRun":"false"}','2026-12-24 18:09:43.716183');
INSERT INTO "events" VALUES(36,5,'CHANDLERY_ADMIN_TOKEN','repositoryVersionUpdate','RepositoryVersion',3,'tools',NULL,'2026-12-24 18:09:43.756573');
INSERT INTO "events" VALUES(37,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',2,'rpms',NULL,'2026-12-24 18:09:43.828905');
INSERT INTO "events" VALUES(38,5,'CHANDLERY_ADMIN_TOKEN','repositorySync','Job',4,'rpms','{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}','2026-12-24 18:09:43.891607');
INSERT INTO "events" VALUES(39,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',4,'REPOSITORY_SYNC',NULL,'2026-12-24 18:09:44.140314');
INSERT INTO "events" VALUES(40,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',3,'twin',NULL,'2026-12-24 18:09:44.162747');
INSERT INTO "events" VALUES(41,5,'CHANDLERY_ADMIN_TOKEN','repositorySync','Job',5,'twin','{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}','2026-12-24 18:09:44.177122');
INSERT INTO "events" VALUES(42,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',5,'REPOSITORY_SYNC',NULL,'2026-12-24 18:09:44.342678');
INSERT INTO "events" VALUES(43,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',4,'chosen',NULL,'2026-12-24 18:09:44.377208');
INSERT INTO "events" VALUES(44,5,'CHANDLERY_ADMIN_TOKEN','viewRefresh','Job',6,'chosen','{"dryRun":"false","allowMassRemoval":"false","publish":"false"}','2026-12-24 18:09:44.402605');
INSERT INTO "events" VALUES(45,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',6,'VIEW_REFRESH',NULL,'2026-12-24 18:09:44.545675');
INSERT INTO "events" VALUES(46,5,'CHANDLERY_ADMIN_TOKEN','signingKeyCreate','SigningKey',1,'signer',NULL,'2026-12-24 18:09:44.578371');
INSERT INTO "events" VALUES(47,5,'CHANDLERY_ADMIN_TOKEN','distributionCreate','Distribution',3,'rpms',NULL,'2026-12-24 18:09:44.614549');
INSERT INTO "events" VALUES(48,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',7,'rpms','{"number":"0"}','2026-12-24 18:09:44.630694');
INSERT INTO "events" VALUES(49,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',7,'REPOSITORY_PUBLISH',NULL,'2026-12-24 18:09:44.691953');
INSERT INTO "events" VALUES(50,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',8,'rpms','{"number":"1"}','2026-12-24 18:09:44.708249');
INSERT INTO "events" VALUES(51,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',8,'REPOSITORY_PUBLISH',NULL,'2026-12-24 18:09:44.772791');
INSERT INTO "events" VALUES(52,5,'CHANDLERY_ADMIN_TOKEN','scheduleCreate','Schedule',1,'rpms','{"mirror":"false","publish":"false"}','2026-12-24 18:09:44.794313');
INSERT INTO "events" VALUES(53,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',5,'debs',NULL,'2026-12-24 18:09:44.828311');
INSERT INTO "events" VALUES(54,5,'CHANDLERY_ADMIN_TOKEN','repositorySync','Job',9,'debs','{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}','2026-12-24 18:09:44.842353');
INSERT INTO "events" VALUES(55,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',9,'REPOSITORY_SYNC',NULL,'2026-12-24 18:09:44.965878');
INSERT INTO "events" VALUES(56,5,'CHANDLERY_ADMIN_TOKEN','signingKeyCreate','SigningKey',2,'debian',NULL,'2026-12-24 18:09:44.998801');
INSERT INTO "events" VALUES(57,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',10,'debs',NULL,'2026-12-24 18:09:45.019048');
INSERT INTO "events" VALUES(58,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',10,'REPOSITORY_PUBLISH',NULL,'2026-12-24 18:09:45.156372');
INSERT INTO "events" VALUES(59,5,'CHANDLERY_ADMIN_TOKEN','distributionCreate','Distribution',4,'debs',NULL,'2026-12-24 18:09:45.191777');
CREATE TABLE files (
	sha256 TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	touched_at DATETIME NOT NULL, 
	CONSTRAINT files_pk PRIMARY KEY (sha256)
);
INSERT INTO "files" VALUES('8e13f27a75539b81ca1610a5ab33603f1860fd9972aeee838444af2f096cac19',1293,'2026-12-24 18:09:40.927619');
INSERT INTO "files" VALUES('0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,'2026-12-24 18:09:43.027825');
INSERT INTO "files" VALUES('9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90',77,'2026-12-24 18:09:43.284515');
INSERT INTO "files" VALUES('a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,'2026-12-24 18:09:43.448873');
INSERT INTO "files" VALUES('6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51',77,'2026-12-24 18:09:43.651562');
INSERT INTO "files" VALUES('1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1',130,'2026-12-24 18:09:44.674569');
INSERT INTO "files" VALUES('62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f',128,'2026-12-24 18:09:44.675415');
INSERT INTO "files" VALUES('85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b',154,'2026-12-24 18:09:44.676089');
INSERT INTO "files" VALUES('b2d39f9204de267a09d9f0ea7c0eec0760bc12761b0c899260b0cebce393e3b7',1412,'2026-12-24 18:09:44.676705');
INSERT INTO "files" VALUES('4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702',150,'2026-12-24 18:09:44.758188');
INSERT INTO "files" VALUES('69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4',117,'2026-12-24 18:09:44.759066');
INSERT INTO "files" VALUES('935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919',237,'2026-12-24 18:09:44.759701');
INSERT INTO "files" VALUES('94b17d4fd95145ff3e28bc1240ab6de9f642750a116092430afb6284d6be0ed8',2690,'2026-12-24 18:09:44.760297');
INSERT INTO "files" VALUES('95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b',338,'2026-12-24 18:09:44.760869');
INSERT INTO "files" VALUES('a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63',234,'2026-12-24 18:09:44.762406');
INSERT INTO "files" VALUES('cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18',117,'2026-12-24 18:09:44.763167');
INSERT INTO "files" VALUES('47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a',10640,'2026-12-24 18:09:44.930172');
INSERT INTO "files" VALUES('0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43',265,'2026-12-24 18:09:45.149064');
INSERT INTO "files" VALUES('0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4',233,'2026-12-24 18:09:45.151482');
INSERT INTO "files" VALUES('281c7aefa558658cfd41c5126351df7f7db544b4c2c57c8f2d16a28fbad2c6cb',340,'2026-12-24 18:09:45.152514');
CREATE TABLE hosts (
	consumer_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	identity_serial BIGINT, 
	identity_ends_at DATETIME, 
	previous_identity_serial BIGINT, 
	content_serial BIGINT, 
	content_ends_at DATETIME, 
	content_hash TEXT, 
	content_updated_at DATETIME, 
	machine TEXT, 
	purpose JSON, 
	sealed_identity TEXT, 
	sealed_content TEXT, 
	facts JSON, 
	CONSTRAINT hosts_pk PRIMARY KEY (consumer_id), 
	CONSTRAINT hosts_consumer_id_fk FOREIGN KEY(consumer_id) REFERENCES consumers (id) ON DELETE CASCADE
);
INSERT INTO "hosts" VALUES(1,1,NULL,NULL,-1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "hosts" VALUES(2,1,NULL,NULL,-1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "hosts" VALUES(3,3,NULL,NULL,-1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "hosts" VALUES(5,5,8119058596964043132,'2042-12-20 18:09:42.000000',NULL,1247039298729510370,'2027-12-24 18:09:42.000000','006565c21a85e4f5276e86c5009c9e4e51568e8a5026a2c2c4aeedddcd75ec8a','2026-12-24 18:09:42.000000','x86_64','{"role":"Desk"}','gAAAAABrLV_mOkTqTZlhA-QGD27YwKtEAmVhxNHi2b3XCp0n5Gu5P6lioby1vF23IyVV2R1z-f6y64p2YpBTr2DQYrQhcph7P8-dkHgpMKkLqQ6sngo60LOfRZ-FddW6DyM7tVPK2MFg8oiEh42HUEaSblfCE3nL2kaeICHGkNF_88Gd_ZviJbZwX4Vljd5Kbid7RBDXc7L81Ht_dw3m1247qSuNwtjT0VM02xMeuCwH5LEZNoH2u1xF9LUzAW7tMLO0h15YuKIN7Jj9oTNGZax5SRLiFB7el71TanJPOpRO0xjGfilwtShTP3YZ602EZjZQ1AAPGDI5-I5QtrEWTtzapOx3DRud7uaQZxfsJSbZUMUONIjMZKfLXUlrj6EoOmHENacfUZpHM74P7jQgoVaz2gfcPF3qvzysYPPEsuwZnIgXUCl9Ywfe6Tqv49NCyMBVOOlEDL_l1boMk6Kwy9crCQ3Maij7J7Vyi7nAr5ufGDNz3-okEK_bzqhpk0CQBhx0qZiu-4FTfgRb18Y49xI8QyxDWidzSlPH61h17EelyeOXgzeLwjLUIQsz0zA9RAgjJEXmeFSXlXq55Ilh6JFg93Mh5T0bgSDCPidGptsj0vrYG3S7mu_2Kz6ieSceG8M_DqSZUnWZHMFX6ry20BxDNSXqDYSb_qgtIwBEhVWaXcln83aJOSB6aVA-wacUsd39IZo35WMdH4Gk7K3CNEy04Dyc9IsV7lnzyBHJXPSwoqhITM0mpQtWDbVFf55pptf4IiPG0ln0_tb1lpEjzQVozmFvRrZ6ZlM2S16JQjUWuLCjnQ2okpC6a1FrlxVhVVem3r_jkdYWGSB2KIyW1iQlRt4-_BviFiPfTsjciATnpdQDO97b5914aeTELEhiBY42T9pGroITeylWV00rym1AFFhTRyTJrk0Owpl2e00pmU-SgEmkWLoUtjO--07BmggV1HrshYLa3FdBIX0C7h8Zzs8W5HLTPFUQVEdfJ7TQqaB1G_n2DLJfSO7efLJju0xP430BxUHlxi_Gr9AtYEl5GuxmX6s44YK26TnR4L60a-B4g0K7DBYr9i3e_FsKrWnpgszSojwKQQyedELjKkmzHbLCgWmxNW9ipfJUlRS01sYUmo4iZ2uc9AQctGOKwb-gi0xOQba9y9fTEQNjsqgb05tu-RmJAFHEgl78PDRIQyryD_BIH5iS--T0Z_mGuyzAALy7XCHt8_UQ7iT17Ol951XcRx-7z16pF2_DhcGTVcwKWto2O_7YlzdXg427vGZGYfUTFC0LY4xxGIpqkJ1r7sfJpvZ78VtJHYxNe92g8m9Ui1kxjZg7xaMEdhH9l_9aDpJIzpmbWa9jPba4iJar_UYAolSSikwkMdfdZ13rQXygGm-13TFfplzli2WTtrTRNOnnaN9NzrSIE6QAQYytSWPWXMpSlVvpu4mL79iCAWd1M3hHpMcCrIFttLSjOT-3pZZJunNyyvHG_7xFRKB4nlaE6qFfGxDrKj6ejVBNsPGj5JP2kGZifVh0mL2AMDPqo20rQNsibTFcJpJnp3I49NdHhurbBEYjWiwhKt1yVX23rPvg3-mTQfdFf61vue7GaQDNGZAgLP7o8XkHqFVGlYMvv-AMD8XEErlnZ8Jb6X-9_VTPi0RNmhnYQf8isMgudqxexDTcXEN5oZ38AAHecIKfjch1SD7bzninumVY0pDxoL-Cvfrq4DiCPDJwER3WvkrglX6iHqr6clOqRWYFmClJ7M2lkTWAG7B4dsBGBODkxyNe6_vZ5LX-c_SM15KkQzevweTQWi9JsD4oU5DHCzNvqTQGbsfcU1meloNkjtRO5CpfTBww6qRgJeQzFd_GcIcnw9Hk8rtOyJdEen_HwblT-Rt2tkzzcyRQpgZSduV41USvWA3lMC9TDR1pOrnOll4p6M7RxltDQmGwTL_S-MWx_yfAMIdBDlrbeld1qpRUqNSimUgYWI8vc2FyXA74FzMVsCZzr-FKZXQiS8CQb6Xz9xeRkJH4WkwRBfeN-cdlCHLzBpOEHfvtekgBCpQiSvZWG-gnXwbxp7RCRDOMEXYw4T-hIYkCNhps1d1xQkSS9sc3V9nEX8j3R9bbTkE_VxO-4QGCfr_rR_TserNWc-rgdWd3a_4AikpKftm0Q7tubI5HWO3beaDmeoXKgt_yidowMtKyQjMqT2yTt3I_Hi7BIFt3QEhxPMDb9Rn83WFIWH6VtyzoNQixmokpU-GUn9yQ1Enq49mauce-4i8No4PfcaH7pzOc_YANL2wbwMVTsiBeWHgHAa5VxiX_Jew6J5bARslSAzSWJ_F7nHxy0GbmCcVl3h_yPODpivmXzKSYjzPuVG1vX4STYkzXfsypZbIAD-fisK1-5kOp2LQ5ZNwwQvRE49Lh1MeHo6-LUGW5IqUsAPFPEHYaCCncYFlbBgbjzwmUsS3CDRef4ehy3LUUNjqouwxSqa2kMk6Ow9LdgoM7dDfRHoXWFvSCSpiyS34_NCYJKFQSsgrjD6c5-ch2oD-ERYQAyhMQdH-uCj2YgiKEiXXZwzqfZ_1cR8jGqIln7nRFB_DV-Rns1qZFqmJZZww3XDke6uigaewXylNW6Iigrs5ktUSjIdGfgJlJPp-lFSCl3OZoP4eqt-fYqlQI8hePpfhFpF2s8wuGu0TkXcDXWTX6xDKOLIG0Qr9A7oe8AktugbHr7htdJSL6JMKQocN3cPvpTJ_2M2e0ciQO6VoLVjRLaFRQcD9n6x_6ZwpIL-ctgA918e5GyEXlAsT0CrPm7xQoBLJGBKiDpL8PcOaQ9QmGhY2HFWvxKjuTLz8BRFq1gWnXT_xq7MSjAkF4gdhAG35wOL2fwGBh7lMQGBEDO17A8R7blnkXJisGcjCByy3XTHfA5aQBN-pKHbQXDA8BXlGRu8BtUGdmzpvnc4-f5cJRXLcdMyFeqzaLq1gGlPH78EEEg4_HW2OVtqJJnPskYyGO1FAM_wqt6pnW0FjQcWI9BeszWHyelz8TGg8Ov5xx1qYWDGrCDpmexO_R0ENE8K_oTh5205mCKQmqxA7fdmoVRetKTX6ODXa5CMfNDOmkzaYz3ZVOMtlYYjlBMVrxbzbuEuBI3KsiP0H8b-01oW62pcvZwSjqSdrjZPZDKXpw2oX710JnC2kUbyIAZXtwMkY5XdYD_EhdntYRZdYd80J8WrxQR1m4R_D5VkJFnGWgLOqEAoMZp5YaFNGJsOnaUMO3BxOpjdpjFhbj00d5aRYYOF4eQI7xJDRW-PpLT_QOnTF1qdROFAkbrO26kn1djjdr4qawBqfuNIHckSjk-iHrTHeAJwSop5PfImnRjABg-CXtLYj03AjYHzR1UfAt2Xmic4LdMtlk0l7I4IinTAd_5ESSTGRakNYhst2LBwRHbiHP2QDgeKLKuTOgaKwofQnHOKizYYjFhucdWD3fMV74EedmY4rG6XC9YEV0pLPVLAKZ8K0xYr2QYgonQR55ldQtKgfBbesYVbNWENN-jnzkXscqVafhKdH2TLyjHdKKqT66Bs7jL7LdVbQHl4iY21fzkNBvoXhEqFyrGpyw7J7TLJZ-u655mwK5S5C-1E_EhFfm1Kp661ao_L_dm1O212Dd8nyJGfCQZvGaI9Jbf6PAciuz-32OR9zKD2rZLZ2_MR_LwVYSRfTd3_uzOnhxhL--z9jIgSBSMRdtMt_XkO2lWsv3u39KfxgsxC6VRx5YUt04lnVBM5oQTVkCekOKFeObChm-xiiUsY8CefQL8u-jQONnWbj6zmkzdXJWTXRBlApwQDMuSoz3j_bw7phwDstzPuyGPCYQDejqxP8iCHwSVHzsRRFmG2CBKXXDyLavMhdb2TrMe2vMVxAG5ul3pUVSt2f_-YfVbyIGlZT5buGJXuqTzTq539jgyQ2j5CRI9c5kXuimLQNTPrtD1kmw0xj93st-qPWtSzgCpCjYroZ2932P0S8iylY20KOQnhkZj3uZRpSXC-pgJRe9-5q0psLpj2pVaeTV15NjsUg5BZ6myih8sEVptJ78bkuUoJjbqi7BwqFan3rvQcSjJGXGgrmmGKH-thhNuA6A7lZjMWDnJBXyAG4tY5oamLqpWHG5NNPMxIiCqqB7rzBhHA0PCa5DnPuovFd90gHsMKVdBgoWlq_z1njEvKMLh-Bp8LXLsf_Uvxzb9l7R70qEaJ5AqjNzq9Awv73SH4RGFfu5HQkt9coLlgoj0bJpIzkSHZ3mVAAHr2HJu3lnNMp5jKE8XPgVbcIpzSVFM3FUzwzIyZesyi0ZNvyew8_iZy1O2tRdMzMsKH60tF5fw4namRHycib1aSaVCIjDX4z9Z5tmrY0v6sobAQdzNuA2S4x-kUKe1rixLXFGPnw8hDZneCVO2rE7hi2lE47qe0zsoiMx13vXoBZS1Oz-Pkf5XMh2wiOEhz67L7PErivBK1UpGXgmHLnJL8qL1GWOnutpvfuz6R9WbCwY7diZBKcbRHsnrAT0w4qJRgkTVjSYVt4WWyW2zu0Okwzrpf-FAZ1F-pU4ZapBYhTmCaWfaotLKRc_NLEriOLIz2pCfjkxbTv69vPL6npIvxssNewKSnJtVl0IPgk_sVl2HenrqmmSsmvBTzvs6aWyEVTsTZ9qJCJdluGwvVqzymcB3UxtjoLHqCFGplocX654Fik2RCtan1Zxc6KLUPUIE3GNzIa36skXd_bRdDIp-I-JRBHxsEi4LNLhZaU0f-naIkloqpu9vCewyRZfCb7j0GIU7tqWkT4T_9AYFEzMifMwpeMDRu6hQLJqdXEC6gWMMG_K9tw9muET9yqXQm0keYAVV7xbfcWkQB57lU5JQPr_kajnE7ETB5YtsPLuenKiFJY9IG4v7-tkZ_zMvXGyAZ05NTR9ROzu0uoFhWXeLtfV3vNRvNtedWKQh50=','gAAAAABrLV_mUQi8xrCM_2--bBnAPV2LYomxgNqQUYYj5dOzG4A4HcoIiZ77h3xkwh7J1fDAhe5FSkFwgDCtKWkx8N9k9ilx1LzfskQ8LRtgVQjRBgd61D-au6S3-lJoHqAfdO1bQnj4qlnhFG0BHx2Epyc7TJSDsR4B1KBk58ujNn-TJY-Pp1asv5fTxSRn8FVbZEh9KIVE4FtW4VZpqkNw0T_JxdHWS4LanqIdNJyf-LQZljZnyYGeWrv-K4eewSxv7RDOwI3MWYMhhKN29zcILaWP1WDYm1IaPOJLo5yUmtVAWtUskpH7ej4eLEZV5GYPI_pSerRzl8GT4yzAI-jtiI-HEeIJdHZI2CWFSN9665Li_ZDM2i2I7O3OewCQXqNFOG-Pa9h4XsQ86814a7egl9NMa7DS65RjEY_BOFp1rUQe2-I_B7XSTEYg8yRgoSOuJRXPQ13k6nUdhXKUliN4IwN6mfYBAjmG8u2WjVY6dTkqmlxBpt9mP2GzMC1NPAPHwlXSpsjz_rzk3NxCD641RO9RL6L1qyUNPAAZSHqc3gUGruZ7YYnE9ZSgsZOgwBrkeoZ5LN0XJE4JLOUSSDCbmKr1FrhMP39suTKTKqyhVzXSJp0X0ZZ1ZbJvIW6Ubm5sMQvuZ4dhaoNkxMyE1fq1WJrjGwSytfZ76-LKoC5_aTNEVWtUFd6S3WsMDyxt6Jb6twqN5dDumCjD89hgtPRKNEi9loAOkFGlxoqrRtULagJQLKjKMUUjRp9W5xjfLd3pvbG1cf79K2D0zvBb1jlaSpSFmfhCwfUw-KAlbwyYuXWVuTfBtyDOSWgsA6bjnFUqo_xP7j-zB-nLr66CcJ96H_WB0r9Sev6CLD1yZVz6vq37GRaPJXjS6FGJqWyOHRPGIhq7KL-VysVOBoLWG5IcWvS4V1jeBia1IkfQenv1KmsryUSz0IVGrWVtQ373JOWsqp0MOt3VFq5mOANvCyggZxzU3iu7jCOB0k87dM8g3tKqRhWbiIR5RpFBJk-zv07Q4idalybfqAWHJ6SnPmB8TYd236Nu3o0Gqq5iW4tVJWDELklIvVL8ItOsMi6eEZNcZIyaNoU5alr_HK38dLorzfU141fnTx0RADHvL_Z-VqvM0vkFqQgalNFRtLoIah0oHwsVq-uvz4q9DA3Z4bBBp2P_g3mAR2x4cOCIu1NMblp1CuegnY6mBS-nJp64MXgHhNmsmJSIgGQ-TQQiPGDmk-8y76jdLZgDb0IFT4ActfeRkNM6P-PkyZA-CTS3U4wHnCtr9NSzoH7hEX8WKr0l4nQfl4t--O6ddHEA9Ew7uxjXcGJnBzvorHMq2F8Uqr-027r6VncFknET_FnE6EAQACrNJa6gj2TP3sIo02IT-4_tmmdrlCzsmwGgkz3090k0fYgcnCb8i4bdYe6kBqEVDVapgd5ZIPea3VFbo-_aaGrH4iUPX43ekaL2hON4Hf5b2GDGfQDi3mTsIhemUg9ekpEpJwED4ulyEWVe1eZu-sLYYYO9dTHVfgVG8dLCN9yUQiW2ZNgq3revcKWvPllebzgEzhsfRtzkJf28Yh95ZoBxVBMUBBMB4JY_yJyiLOBU9WWTPr5Hui9hA-mmt-0fQqHZQHavtMcShf1bbSrQQEWk9a_3UGF2zX4c0uwKu_h86RKh5N9YtDW0wpRhjR3yovLOOaZMNDccB0thp7tgzFHehUdgS959w2pGH4bbFH8TIA2xZax4KdWp25qSEGqpVxmVnTUqJT4Hda8UCeX4Ty0SJyU1QQI-DKxAJWW8itb3QB9t7mQc5r9OXZIVLDSJA6xmGtAX3KBFPG0nXg73A-Tw7DJTOpZS2KHSqkr5AoTs6hNIsxCIllzUioJKJuOwp6ktKulrYaRft_e78GHqtQ7Zb-uJCXVC1aEqX29VIK12rv6to5t38ubZ_Nzxg1-BX_-jsnjVYrbFsOQ9If6y_V9CD8VbfRZbCKw4_0aZZHAl8261EawAW-aUedhhOHLHI1ZzmT82sUnzPbhq5OI17WPBXLPZSEL4i6j7-7s_ktXaV7VvUxszafg0d7Xt_6Z2tJCRJlk-N0DmOZm_jDpLksitVrPuF_CB5YBFTPvw7MssoXlXgz4T-FBurqhBU5Uk1R1ImZXHu8fPsKF9koLwXelpiOpsTpBj-FKHSVd1-xPyK0DN90hhC97wqPutU-JD8NR_PjsqlCDuQWueIs9D8ZbECdHFL81rY3zDFFsv6gOWb4tCtru6QaQdOmk1TFB4rV-HKalmhFxTxnDCfeSgALPT9mrkaKu_iFPWU5NTmtEFeV4_EKhlVbWKD4O6kJu_D9onjBCk9NdAFTTf78FVOHIbxsxREAi0IqvEKjorPP_Gue5pDI_mhuGhccnKiKK6Kl_0dhFlOV5EUhDaSuMcrefyTYOUznhiQUrhJnZlsdziHjeGaSNdBYlxBgQ46wnC_HdXxsJLfbpOuohlRYfUsVuIdw81c5WuQZgalPZfvKgA8J5AFs3hAIun2oQD-NvPzPcIxezp9dBWbHi2rf3LB-Nk00-E_kBwj8nytQGnJRHqNpJltoUbJkIXEb5WC03fYJnQ4I9wXlFDRgy1XIJLO-H57cu2YBWNFQQxiXypaT1wlKIjbzP2Lh3c4khOtJNlwKHO-QXdGrclNHWPGzXynvB-9Jmeq7P7H0-s9yYeTPFRGWOeG9iCyHk9bkvsniMP3yTZFvTkCYoQr5GxZBWlM8nGS7rUVnH0etqrboImoIABz8cWn8-iSHAMTk6OC9LOoRgMWmPgFtVQLjfI_H_WsqqkmeFLogl24zMxzckZ2n5yZh9TccFn71oDi36PFXrM8RYeZ8mzIA_OdyS7FjDzIV0wV3p1PQgTchXPGFH_iz8ukvIAN3SFFwIuptAgZXI7uaxPpab2xvq_Heu1HyHx3hBsRW3XA2nZuY385vV2ZybozQ2OjKqqoTLeAy6WCMs7by8EJPiODQud2aIY8v4I7Yph439F-Fy-MX6cnmggN_SV8knydRqVP_EBsNJY7fSgimJimwcN8H11OwxTAZ7Qv-9FPu0ZwZ01hWAdEgJ3Mho9zF5bIu6uIyA8Mi1NTEFPR3AfNi_ojVUry2WiL67CUaXJUpbK6BbN1iWKsDF6cg-kZ6NK3X7fRhpCE2X_FLCTR_0n-y2xOn_kp8nALov0YO_-_eAU4TAa2V5bbeKo3evipVKKrZlrovyNKKJjmEhCS3veE6Z1Xxz0kpDHWyuBt4bOeOtD0clqxxtSE1dz27T_ldkeE-nmfKK3u7uL3UXDO4HDlgefp20n6J_KbjOw8kwXLYe7vHoQuccCAsjKuB3kuPb0CgKWtdQLfvuoNOir-M5Dw3Ufs5Ti4oKzVSt3p08RP3sQNF0YL2jmgvHcik0BIiu3pwOpARxgwjY6Kol4Vn-iZ7BHGVaRybgbJIg52_LCwYMrwpL-lzyKaHjpHkdYhnEzW6wjWTCwTA3lS9b6LqdmuQq8GjWDPpC2SXepT0P9qsoeDFpkraE6iMK9v_mVb6cTOPe5ox3xXKxCefQ3oLxx2YDVkGtICtUGgXadiGgBqT4TkGNPb24ibSNI4OA8rPGPLhnqAA_Is_PkvsYHMDkqspp7hcF1XvRoe8TPzFfD77wmgtG0lOZtwsTj6x83jW4u9q51-Pr0EX0XLAYvt7-v7Y5mpvk7kiYqQFUBczB23HSU4cb2sisG9KwBWGUWsd-k1ejllZZg10c0-EDH_FdVXqiT9ptPQxHxZ0t6ca-o3vzhyUnBF2LaR7tSEnCEE_5w6g-1aoqvPk7DKVQGkHsrg2RZqenvhiRiidQrpQaULqEfFiLiiEKbOBMWibqqSrN7WTzLWYqHSfRS1S_XHa8TUD9NrdnplNd2_60skzctXik2Qds08MQXFqz6wbIgJIbP9zMD3rzg1phPsdOclp75aawlzcoB06aGSoOJ02sNM4x36m92sph7kSFr98lj8nhGZiOvsxxmQz57sBsB5apVX-Sx0ajHt72kDVI_xMpIHYr_VdhBRYjfXUdmXTszsTc6nhEpLqQWioLyGCurX4kxyheJgv0z-kL3Yb-0bSfN0GwM3mZU3uNZ_lg-y0rvW3Rcq84BcY28jKqSMHlwnWZ_G1RFXTOAFuEUjWry6hjMaYiV19t63pVjzZ4pVwZxvfH5nQPNdjU7SxIUTjuvieoU8B-ALD8MGmfZoTyB1xXx-TX81fqbF1eacEwiqk9POk8NLohMWrGSmJdqFDswudAS4KEI0aVYC76Y4TMeQ90P6H-7Uk-MhJraB50onyXU1aSjEoyy4w-XGBRuJHtt98Pn0ZM3SBlLtRB13W2Bpzr-ia3fiwZ_O8m1TyHg182gG1yuDB2EZ26cRYjTUROtAlkBjc6GDx8clMbedCvnxB67Pen5vgVkqv-U0qk96opyMx7BKFRvE-B817T9af09iFKKbh4xBW1hTh_wMLUNrbgIa5MVpk3dZjeRifYxP0qkYuDbmyMrKd3633zDO7KLQah06nTHJIMFEgg020A_SvpVvg9kanWCImMkyqdWNBrfQpSanmU9GU3PK8WKwr9kXcX7nNk8KTvyPk0FD55vXoN1JVjf6CQwI_14RJ4FUNgeSJiTJNXfq0B5cKTPM7JQAyUdwAwD_5pLwElpumdFZg_Ef3ExIUOSoo1J1KIxTTzVUOhMgxGxDNsjkUSFTIlCDMOK3Y4dlBrv23-6dWK9P6KeGKKCopv6HKDv-GOd9fqa8AWrlkyPSVqQf8D6ny2KdbF4CQ8g28oh5wuI_bDgDGERU0yG-My4V0sPU6aDMb0xbAPQsAGjTCwGgh-Tns5xeuGxZESpGSSE03p0BNm-ceHqb7rvczEia92oSI1gtnCWAyKBy41O2naZYFuW7eFJuX6KOYZjzIN_5NUlX37SStZ0S38eH2q-5fis6h1KwoCY12qUcEfRuyKBH9boqHc_R027OtxJ-8CFq_HpgxuPwEuZgVOhlNusUFH-UvTWndgo1ql5diWtxNpGaU-Oda3kQuw6CqgzDg==','{"uname.machine":"x86_64","cpu.cpu_socket(s)":"2"}');
CREATE TABLE jobs (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER, 
	kind TEXT NOT NULL, 
	queue TEXT NOT NULL, 
	arguments JSON NOT NULL, 
	dry_run BOOLEAN DEFAULT 0 NOT NULL, 
	requested_by TEXT NOT NULL, 
	state TEXT NOT NULL, 
	attempt INTEGER DEFAULT '0' NOT NULL, 
	heartbeat_at DATETIME, 
	progress JSON, 
	errors JSON, 
	warnings JSON, 
	result JSON, 
	created_at DATETIME NOT NULL, 
	finished_at DATETIME, repository_id INTEGER, started_at DATETIME, 
	CONSTRAINT jobs_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE
);
INSERT INTO "jobs" VALUES(1,5,'MANIFEST_IMPORT','owner:5','{"force":[],"upload":"8a8b6272cd4c11d42d5502d3c07b20339d833d16be3915db87659290b04c8730","skip_unchanged":false,"access_is_chosen":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:40.990651','{"step":"Storing products and pools","done":1,"total":1}',NULL,'["The signature was not checked: CHANDLERY_MANIFEST_CA is not set."]','{"pools_created":1,"pools_updated":0,"pools_deleted":0,"products_changed":1,"units_reclaimed":0,"shortfall":0,"entitlements_revoked":0,"forced":[],"distributor_uuid":"shop","exported_at":"2026-12-23T18:09:32+00:00","unchanged":false}','2026-12-24 18:09:40.806761','2026-12-24 18:09:41.106822',NULL,'2026-12-24 18:09:40.835237');
INSERT INTO "jobs" VALUES(2,5,'REPOSITORY_PUBLISH','repository:1','{"repository_id":1,"number":null,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:43.205971','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":1}','2026-12-24 18:09:43.189869','2026-12-24 18:09:43.306060',1,'2026-12-24 18:09:43.200387');
INSERT INTO "jobs" VALUES(3,5,'REPOSITORY_PUBLISH','repository:1','{"repository_id":1,"number":null,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:43.579643','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":2}','2026-12-24 18:09:43.554200','2026-12-24 18:09:43.662830',1,'2026-12-24 18:09:43.573598');
INSERT INTO "jobs" VALUES(4,5,'REPOSITORY_SYNC','repository:2','{"repository_id":2,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.035109','{"step":"Writing the version","done":1,"total":1}',NULL,'[]','{"version_id":5,"changed":true,"added":1,"removed":0}','2026-12-24 18:09:43.886858','2026-12-24 18:09:44.139548',2,'2026-12-24 18:09:43.919132');
INSERT INTO "jobs" VALUES(5,5,'REPOSITORY_SYNC','repository:3','{"repository_id":3,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.189953','{"step":"Writing the version","done":1,"total":1}',NULL,'[]','{"version_id":7,"changed":true,"added":1,"removed":0}','2026-12-24 18:09:44.176163','2026-12-24 18:09:44.341991',3,'2026-12-24 18:09:44.188490');
INSERT INTO "jobs" VALUES(6,5,'VIEW_REFRESH','repository:4','{"repository_id":4,"view":null,"allow_mass_removal":false,"publish":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.425413','{"step":"Choosing advisories","done":0,"total":null}',NULL,'[]','{"version_id":9,"changed":true,"added":1,"removed":0,"changes":[{"path":"saw.rpm","added":true,"reason":"Version 1 of ''rpms'' has it."}]}','2026-12-24 18:09:44.399833','2026-12-24 18:09:44.544793',4,'2026-12-24 18:09:44.419435');
INSERT INTO "jobs" VALUES(7,5,'REPOSITORY_PUBLISH','repository:2','{"repository_id":2,"number":0,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.638167',NULL,NULL,'[]','{"publication_id":3}','2026-12-24 18:09:44.629751','2026-12-24 18:09:44.691289',2,'2026-12-24 18:09:44.636798');
INSERT INTO "jobs" VALUES(8,5,'REPOSITORY_PUBLISH','repository:2','{"repository_id":2,"number":1,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.715304','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":4}','2026-12-24 18:09:44.707397','2026-12-24 18:09:44.772031',2,'2026-12-24 18:09:44.713930');
INSERT INTO "jobs" VALUES(9,5,'REPOSITORY_SYNC','repository:5','{"repository_id":5,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:44.851480','{"step":"Writing the version","done":1,"total":1}',NULL,'[]','{"version_id":11,"changed":true,"added":1,"removed":0}','2026-12-24 18:09:44.838362','2026-12-24 18:09:44.965082',5,'2026-12-24 18:09:44.850172');
INSERT INTO "jobs" VALUES(10,5,'REPOSITORY_PUBLISH','repository:5','{"repository_id":5,"number":null,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-24 18:09:45.035258','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":5}','2026-12-24 18:09:45.017119','2026-12-24 18:09:45.155163',5,'2026-12-24 18:09:45.030427');
CREATE TABLE kept_certificates (
	owner_id INTEGER NOT NULL, 
	product_key TEXT NOT NULL, 
	certificate_id INTEGER NOT NULL, 
	says TEXT NOT NULL, 
	CONSTRAINT kept_certificates_pk PRIMARY KEY (owner_id, product_key), 
	CONSTRAINT kept_certificates_certificate_id_fk FOREIGN KEY(certificate_id) REFERENCES legacy_certificates (id), 
	CONSTRAINT kept_certificates_owner_id_product_key_fk FOREIGN KEY(owner_id, product_key) REFERENCES products (owner_id, "key") ON DELETE CASCADE
);
INSERT INTO "kept_certificates" VALUES(1,'400',4,'02e15921bdefa255321d418ff105d5b4e306a814a711fbb7a537994267318589');
INSERT INTO "kept_certificates" VALUES(1,'200',1,'cb4c19b278f647878f4420de5215b1a6003964c82c0ecb8a14164d86d825b674');
INSERT INTO "kept_certificates" VALUES(1,'300',3,'8deb6d5cd9801e0ff0dbaf9e5ced8f84cfd28753a601e470c1a4206a579596e1');
INSERT INTO "kept_certificates" VALUES(1,'100',2,'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
INSERT INTO "kept_certificates" VALUES(2,'100',2,'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
INSERT INTO "kept_certificates" VALUES(3,'100',2,'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
CREATE TABLE legacy_certificates (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	sha256 TEXT NOT NULL, 
	pem TEXT NOT NULL, 
	CONSTRAINT legacy_certificates_sha256_uq UNIQUE (sha256)
);
INSERT INTO "legacy_certificates" VALUES(1,'0663ebdd2fa53e339e3437833e8e85d6d4415667e36d31b3a764f920398c4a26','-----BEGIN CERTIFICATE-----
of/product/200
-----END CERTIFICATE-----
');
INSERT INTO "legacy_certificates" VALUES(2,'4c9b5cea4d5d754718b4094b8d1687e433d0baecb92c344c8cae00e5efc6c66c','-----BEGIN CERTIFICATE-----
of/product/100
-----END CERTIFICATE-----
');
INSERT INTO "legacy_certificates" VALUES(3,'5e220b3d96b9238c2ca46a8f3f7213b29acfb49f1a8e4b99d02dac5b38212e37','-----BEGIN CERTIFICATE-----
of/product/300
-----END CERTIFICATE-----
');
INSERT INTO "legacy_certificates" VALUES(4,'e2df14ed4a77ffb3df42ac1ff914fb0611d085ca17eba116b61a06faf850e619','-----BEGIN CERTIFICATE-----
of/product/400
-----END CERTIFICATE-----
');
CREATE TABLE manifest_sources (
	owner_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	proxy_url TEXT, 
	set_by TEXT NOT NULL, 
	trusted BOOLEAN NOT NULL, 
	sealed_credentials TEXT, 
	CONSTRAINT manifest_sources_pk PRIMARY KEY (owner_id), 
	CONSTRAINT manifest_sources_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE
);
INSERT INTO "manifest_sources" VALUES(5,'http://127.0.0.1:45207/manifest.zip',NULL,'CHANDLERY_ADMIN_TOKEN',1,NULL);
CREATE TABLE manifests (
	owner_id INTEGER NOT NULL, 
	distributor_uuid TEXT NOT NULL, 
	distributor_name TEXT, 
	exported_at DATETIME NOT NULL, 
	imported_at DATETIME NOT NULL, 
	fingerprint TEXT, 
	CONSTRAINT manifests_pk PRIMARY KEY (owner_id), 
	CONSTRAINT manifests_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT manifests_distributor_uuid_uq UNIQUE (distributor_uuid)
);
INSERT INTO "manifests" VALUES(1,'0b5e55ed-0000-4000-8000-00000000c0de','Harbour','2015-03-04 05:06:07.000000','2026-12-24 18:09:40.560305',NULL);
INSERT INTO "manifests" VALUES(5,'shop','Harbour','2026-12-23 18:09:32.000000','2026-12-24 18:09:41.015093','76474cfc022231b0b0cedb673d76c1e6bda0e80e3684d8c27fa81cfcba096402');
CREATE TABLE memberships (
	repository_id INTEGER NOT NULL, 
	kind SMALLINT NOT NULL, 
	path TEXT NOT NULL, 
	added INTEGER NOT NULL, 
	removed INTEGER, 
	unit_id INTEGER NOT NULL, details_id INTEGER CONSTRAINT memberships_details_id_fk REFERENCES details (id), 
	CONSTRAINT memberships_pk PRIMARY KEY (repository_id, kind, path, added), 
	CONSTRAINT memberships_unit_id_fk FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "memberships" VALUES(1,0,'hello.txt',1,2,1,NULL);
INSERT INTO "memberships" VALUES(1,0,'hello.txt',2,NULL,2,NULL);
INSERT INTO "memberships" VALUES(2,0,'saw.rpm',1,NULL,3,1);
INSERT INTO "memberships" VALUES(2,1,'sharpen',1,NULL,4,2);
INSERT INTO "memberships" VALUES(2,2,'sharpen',1,NULL,5,3);
INSERT INTO "memberships" VALUES(2,4,'sharpen:one:1:c0ffee00:noarch',1,NULL,6,4);
INSERT INTO "memberships" VALUES(3,0,'saw.rpm',1,NULL,3,1);
INSERT INTO "memberships" VALUES(3,1,'sharpen',1,NULL,4,2);
INSERT INTO "memberships" VALUES(3,2,'sharpen',1,NULL,5,3);
INSERT INTO "memberships" VALUES(3,4,'sharpen:one:1:c0ffee00:noarch',1,NULL,6,4);
INSERT INTO "memberships" VALUES(4,0,'saw.rpm',1,NULL,3,1);
INSERT INTO "memberships" VALUES(4,2,'sharpen',1,NULL,5,3);
INSERT INTO "memberships" VALUES(4,4,'sharpen:one:1:c0ffee00:noarch',1,NULL,6,4);
INSERT INTO "memberships" VALUES(5,0,'pool/main/saw/saw_1_1.0-1_all.deb',1,NULL,15,5);
INSERT INTO "memberships" VALUES(5,6,'suite',1,NULL,16,6);
CREATE TABLE migrated_owners (
	owner_id INTEGER NOT NULL, 
	legacy_id TEXT NOT NULL, 
	CONSTRAINT migrated_owners_pk PRIMARY KEY (owner_id), 
	CONSTRAINT migrated_owners_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE
);
INSERT INTO "migrated_owners" VALUES(1,'id-acme');
INSERT INTO "migrated_owners" VALUES(2,'id-solo');
INSERT INTO "migrated_owners" VALUES(3,'id-eu');
INSERT INTO "migrated_owners" VALUES(4,'id-berlin');
CREATE TABLE owner_files (
	owner_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	touched_at DATETIME NOT NULL, 
	CONSTRAINT owner_files_pk PRIMARY KEY (owner_id, digest), 
	CONSTRAINT owner_files_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT owner_files_sha256_fk FOREIGN KEY(sha256) REFERENCES files (sha256)
);
INSERT INTO "owner_files" VALUES(5,'sealed:8a8b6272cd4c11d42d5502d3c07b20339d833d16be3915db87659290b04c8730','8e13f27a75539b81ca1610a5ab33603f1860fd9972aeee838444af2f096cac19',1293,'2026-12-24 18:09:40.801391');
INSERT INTO "owner_files" VALUES(5,'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d','0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,'2026-12-24 18:09:43.029653');
INSERT INTO "owner_files" VALUES(5,'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389','a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,'2026-12-24 18:09:43.449747');
INSERT INTO "owner_files" VALUES(5,'sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a','47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a',10640,'2026-12-24 18:09:44.931172');
CREATE TABLE owners (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	"key" TEXT NOT NULL, 
	display_name TEXT NOT NULL, 
	parent_id INTEGER, 
	lineage TEXT NOT NULL, 
	search_text TEXT NOT NULL, 
	created_at DATETIME NOT NULL, content_access TEXT DEFAULT 'ENTITLEMENTS' NOT NULL, 
	CONSTRAINT owners_parent_id_fk FOREIGN KEY(parent_id) REFERENCES owners (id), 
	CONSTRAINT owners_key_uq UNIQUE ("key")
);
INSERT INTO "owners" VALUES(1,'acme','Acme Ltd',NULL,'/1/','acme
acme ltd','2015-03-04 05:06:07.000000','ENTITLEMENTS');
INSERT INTO "owners" VALUES(2,'solo','Solo Ltd',NULL,'/2/','solo
solo ltd','2015-03-04 05:06:07.000000','ENTITLEMENTS');
INSERT INTO "owners" VALUES(3,'eu','Eu Ltd',1,'/1/3/','eu
eu ltd','2015-03-04 05:06:07.000000','ENTITLEMENTS');
INSERT INTO "owners" VALUES(4,'berlin','Berlin Ltd',3,'/1/3/4/','berlin
berlin ltd','2015-03-04 05:06:07.000000','ENTITLEMENTS');
INSERT INTO "owners" VALUES(5,'shop','shop',NULL,'/5/','shop
shop','2026-12-24 18:09:40.697156','ENTITLEMENTS');
INSERT INTO "owners" VALUES(6,'branch','branch',5,'/5/6/','branch
branch','2026-12-24 18:09:40.738830','ENTITLEMENTS');
CREATE TABLE pool_products (
	pool_id INTEGER NOT NULL, 
	role TEXT NOT NULL, 
	product_key TEXT NOT NULL, 
	owner_id INTEGER NOT NULL, 
	CONSTRAINT pool_products_pk PRIMARY KEY (pool_id, role, product_key), 
	CONSTRAINT pool_products_owner_id_product_key_fk FOREIGN KEY(owner_id, product_key) REFERENCES products (owner_id, "key"), 
	CONSTRAINT pool_products_pool_id_fk FOREIGN KEY(pool_id) REFERENCES pools (id) ON DELETE CASCADE
);
INSERT INTO "pool_products" VALUES(1,'MAIN','DATACENTER',1);
INSERT INTO "pool_products" VALUES(1,'DERIVED','GUEST',1);
INSERT INTO "pool_products" VALUES(1,'DERIVED_PROVIDED','200',1);
INSERT INTO "pool_products" VALUES(2,'MAIN','SERVER',1);
INSERT INTO "pool_products" VALUES(2,'PROVIDED','100',1);
INSERT INTO "pool_products" VALUES(3,'MAIN','GUEST',1);
INSERT INTO "pool_products" VALUES(4,'MAIN','SERVER',2);
INSERT INTO "pool_products" VALUES(4,'PROVIDED','100',2);
INSERT INTO "pool_products" VALUES(5,'MAIN','SERVER',3);
INSERT INTO "pool_products" VALUES(5,'PROVIDED','100',3);
INSERT INTO "pool_products" VALUES(6,'MAIN','sku',5);
INSERT INTO "pool_products" VALUES(7,'MAIN','toolbox',5);
INSERT INTO "pool_products" VALUES(8,'MAIN','toolbox',6);
CREATE TABLE pools (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	parent_id INTEGER, 
	top_id INTEGER, 
	origin TEXT NOT NULL, 
	granted BIGINT, 
	delegated BIGINT DEFAULT '0' NOT NULL, 
	consumed BIGINT DEFAULT '0' NOT NULL, 
	product_key TEXT NOT NULL, 
	derived_product_key TEXT, 
	start_date DATETIME NOT NULL, 
	end_date DATETIME NOT NULL, 
	attributes JSON, 
	branding JSON, 
	cdn JSON, 
	contract_number TEXT, 
	account_number TEXT, 
	order_number TEXT, 
	search_text TEXT NOT NULL, 
	upstream_pool_id TEXT, 
	upstream_entitlement_id TEXT, 
	upstream_consumer_id TEXT, 
	sealed_certificate TEXT, 
	legacy_id TEXT, product_sort_name TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT pools_quantities_ck CHECK (granted >= 0 AND delegated >= 0 AND consumed >= 0), 
	CONSTRAINT pools_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT pools_parent_id_fk FOREIGN KEY(parent_id) REFERENCES pools (id), 
	CONSTRAINT pools_top_id_fk FOREIGN KEY(top_id) REFERENCES pools (id)
);
INSERT INTO "pools" VALUES(1,1,NULL,NULL,'IMPORTED',NULL,0,0,'DATACENTER','GUEST','2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,'{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-DATACENTER','of-subscription-2','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrLV_kyGUCs5ZiR2DKWMInvOV1fayQqYdGiIWxOBeUdpfsBd32idDeOylYTA-0CYn142cj6qW8OGVyywrbLn_ihjMkaa-TiSzYQPOubR5wlEgIFdh2y2O18jd4pZ2a7RVoY1Y4gdp2WZA33PH3wHGweIl3B3WpAhJ6vaEzPC-jL_eaKQouNWajpqFr__ch1N0xjMl3SqB7Vij7VsVyDNLoa1uqqejGPG0R57jvp7pKfxb97lb-_jDHWOMo6tRzOSaQSBRQwH1VXtlRK1lDgXC9KgIItw0cl49pkqZdVPEGid0ScQA=','acme-DATACENTER','data centre');
INSERT INTO "pools" VALUES(2,1,NULL,NULL,'IMPORTED',20,0,5,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,'[{"product_id":"100","name":"Acme OS","type":"OS"}]','{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-SERVER','of-subscription-1','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrLV_kbUHzrs9fnxeRCNtQbyAvSe4saJtDODQYLxV117N5wryaE44mNPOvK28VkHMrOEbs-rqD-7oIsuDB1UW1gRyc-mct1D_forSE3I4waMch-4dsbqegaujZfjE--RcOhsNkDDCLKqfgyuA0LDGM8-pES-rqvjHNZEjdhbZ1YMwa61s7R4q2s_ikr3_mqwHBGXhUCUPhdQvlSWP_A_Nxh26yV6q1sDy8Xprj5hB9zidWTLWE-LuI7r32oSbXnyfR7JuC167fBqa1JhwwHhPN4oBMTeP5yj0l8Scq1FuOIoRqe_U=','acme-SERVER','server');
INSERT INTO "pools" VALUES(3,1,NULL,NULL,'CUSTOM',NULL,0,1,'GUEST',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000','{"virt_only":"true"}',NULL,NULL,'C-1','A-2','O-3','c-1
a-2
o-3',NULL,NULL,NULL,NULL,'pool-3','guests');
INSERT INTO "pools" VALUES(4,2,NULL,NULL,'CUSTOM',2,0,0,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,NULL,'C-1','A-2','O-3','c-1
a-2
o-3',NULL,NULL,NULL,NULL,'solo-SERVER','server');
INSERT INTO "pools" VALUES(5,3,NULL,NULL,'CUSTOM',4,0,1,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,'{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-SERVER','of-subscription-3','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrLV_ka1356rHwG0vkRLr7QRGhK8Kz9ZcQD4J-dwDdgnz2Tdyygc4DAh5IPB505t9gbPU4FjjMS_wJDRJLoB9E7vZ-A3VUanRlTi79xYVg44P6iHE_lLcl7lNUTK3TbKG1Uq1TE5_4WvczNS0lpz7f_flzq872kvGGvlosUDqrLCGFOhMEzGBHAPPQ6UZLte_OKHmnuEgCz9E7VNs6EkjD0J7CR7OWLXIdjrsol1uq41fU3mMeI7i081CwfDTZ7_KdP-y4pjnJxV0usDubi6XVjucoGfB594XNN0uWRnKUZ_tEklM=','eu-SERVER','server');
INSERT INTO "pools" VALUES(6,5,NULL,NULL,'IMPORTED',10,0,0,'sku',NULL,'2026-11-24 18:09:32.000000','2027-12-24 18:09:32.000000',NULL,NULL,NULL,NULL,NULL,NULL,'','pool-of-entitlement-sku','entitlement-sku','shop',NULL,NULL,'product sku');
INSERT INTO "pools" VALUES(7,5,NULL,NULL,'CUSTOM',10,4,2,'toolbox',NULL,'2026-12-24 18:09:41.000000','2027-12-24 18:09:41.000000',NULL,NULL,NULL,NULL,NULL,NULL,'',NULL,NULL,NULL,NULL,NULL,'toolbox');
INSERT INTO "pools" VALUES(8,6,7,7,'SPLIT',4,0,0,'toolbox',NULL,'2026-12-24 18:09:41.000000','2027-12-24 18:09:41.000000',NULL,NULL,NULL,NULL,NULL,NULL,'',NULL,NULL,NULL,NULL,NULL,'toolbox');
CREATE TABLE product_contents (
	product_instance_id INTEGER NOT NULL, 
	content_set_instance_id INTEGER NOT NULL, 
	CONSTRAINT product_contents_pk PRIMARY KEY (product_instance_id, content_set_instance_id), 
	CONSTRAINT product_contents_content_set_instance_id_fk FOREIGN KEY(content_set_instance_id) REFERENCES content_set_instances (id), 
	CONSTRAINT product_contents_product_instance_id_fk FOREIGN KEY(product_instance_id) REFERENCES product_instances (id) ON DELETE CASCADE
);
INSERT INTO "product_contents" VALUES(3,2);
INSERT INTO "product_contents" VALUES(7,1);
INSERT INTO "product_contents" VALUES(2,4);
INSERT INTO "product_contents" VALUES(2,3);
INSERT INTO "product_contents" VALUES(8,5);
INSERT INTO "product_contents" VALUES(9,6);
CREATE TABLE product_instances (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	fingerprint TEXT NOT NULL, 
	data TEXT NOT NULL, 
	search_text TEXT NOT NULL, sort_name TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT product_instances_fingerprint_uq UNIQUE (fingerprint)
);
INSERT INTO "product_instances" VALUES(1,'26f6e0bceda14cf64ae6185d116b77468dfcc9b91d1221dcf14d17582637dc5c','{"id":"400","multiplier":1,"name":"Add-on"}','400
add-on','add-on');
INSERT INTO "product_instances" VALUES(2,'54df0bc809f16cb0d7601eaa7fe2bf47d04a32eb13edaee5ee57345d32ea03ae','{"attributes":{"arch":"x86_64","version":"7.1"},"contents":[{"enabled":true,"fingerprint":"e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f","id":"1"},{"enabled":false,"fingerprint":"8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82","id":"2"}],"id":"100","multiplier":1,"name":"Harbour OS ⚓🚢"}','100
harbour os ⚓🚢','harbour os ⚓🚢');
INSERT INTO "product_instances" VALUES(3,'7084bc6f5caf8c889660b3f9a61d87acb4fca525979733bd1140a8b2545298fb','{"contents":[{"enabled":true,"fingerprint":"59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b","id":"3"}],"id":"200","multiplier":1,"name":"Guest OS"}','200
guest os','guest os');
INSERT INTO "product_instances" VALUES(4,'92c8b69025733444a3eff8d0172cd90c272ac7b64963600d50c00b551b2532e9','{"attributes":{"vcpu":"4"},"id":"GUEST","multiplier":1,"name":"Guests"}','guest
guests','guests');
INSERT INTO "product_instances" VALUES(5,'a47ce11a5d437bcb5bffbb0797017e08b4740fdf941e73e14aa4e7f916123220','{"attributes":{"sockets":"2","type":"MKT"},"dependentProductIds":["400"],"id":"SERVER","multiplier":2,"name":"Server"}','server
server','server');
INSERT INTO "product_instances" VALUES(6,'c35b23b85614c156b8e6d1a11cdf86a6f590e60a1bc7ffa0c3f3da27adeaa594','{"attributes":{"type":"MKT","virt_limit":"unlimited"},"id":"DATACENTER","multiplier":1,"name":"Data centre"}','datacenter
data centre','data centre');
INSERT INTO "product_instances" VALUES(7,'fa68dc2ee137d4fc2f6f9abe22c94ee7b93b132aa998f5a3675d80fe82c23843','{"contents":[{"enabled":true,"fingerprint":"395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59","id":"4"}],"id":"300","multiplier":1,"name":"Tools"}','300
tools','tools');
INSERT INTO "product_instances" VALUES(8,'4a3396f5b79c04b0d41c81594360b496768c00c400b52a3027a5e91af185f042','{"contents":[{"enabled":true,"fingerprint":"bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1","id":"1"}],"id":"sku","multiplier":1,"name":"Product sku"}','sku
product sku','product sku');
INSERT INTO "product_instances" VALUES(9,'63d1d55fa569ae0b0e1d5f69984076007b23bba4dab8d29cfd4316e7a6c8fbec','{"contents":[{"enabled":true,"fingerprint":"32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189","id":"tools"}],"id":"toolbox","multiplier":1,"name":"toolbox"}','toolbox
toolbox','toolbox');
CREATE TABLE products (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	instance_id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	own BOOLEAN DEFAULT 0 NOT NULL, 
	listed BOOLEAN DEFAULT 0 NOT NULL, 
	lent BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT products_instance_id_fk FOREIGN KEY(instance_id) REFERENCES product_instances (id), 
	CONSTRAINT products_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT products_owner_id_key_uq UNIQUE (owner_id, "key")
);
INSERT INTO "products" VALUES(1,1,2,'100',0,1,0);
INSERT INTO "products" VALUES(2,1,3,'200',0,1,0);
INSERT INTO "products" VALUES(3,1,7,'300',1,0,0);
INSERT INTO "products" VALUES(4,1,1,'400',1,0,0);
INSERT INTO "products" VALUES(5,1,6,'DATACENTER',0,1,0);
INSERT INTO "products" VALUES(6,1,4,'GUEST',0,1,0);
INSERT INTO "products" VALUES(7,1,5,'SERVER',0,1,0);
INSERT INTO "products" VALUES(8,2,2,'100',1,0,0);
INSERT INTO "products" VALUES(9,2,5,'SERVER',1,0,0);
INSERT INTO "products" VALUES(10,3,2,'100',1,0,0);
INSERT INTO "products" VALUES(11,3,5,'SERVER',1,0,0);
INSERT INTO "products" VALUES(12,5,8,'sku',0,1,0);
INSERT INTO "products" VALUES(13,5,9,'toolbox',1,0,0);
INSERT INTO "products" VALUES(14,6,9,'toolbox',0,0,1);
CREATE TABLE profile_distributions (
	profile_id INTEGER NOT NULL, 
	owner_key TEXT NOT NULL, 
	base_path TEXT NOT NULL, 
	CONSTRAINT profile_distributions_pk PRIMARY KEY (profile_id, owner_key, base_path), 
	CONSTRAINT profile_distributions_profile_id_fk FOREIGN KEY(profile_id) REFERENCES profiles (id) ON DELETE CASCADE
);
INSERT INTO "profile_distributions" VALUES(1,'shop','rpms');
CREATE TABLE profile_packages (
	profile_id INTEGER NOT NULL, 
	series TEXT NOT NULL, 
	name TEXT NOT NULL, 
	version TEXT NOT NULL, 
	arch TEXT NOT NULL, 
	sort_key BLOB NOT NULL, 
	CONSTRAINT profile_packages_pk PRIMARY KEY (profile_id, series), 
	CONSTRAINT profile_packages_profile_id_fk FOREIGN KEY(profile_id) REFERENCES profiles (id) ON DELETE CASCADE
);
INSERT INTO "profile_packages" VALUES(1,'sawnoarch','saw','0.9-1','noarch',X'05000205000501390205013102');
CREATE TABLE profiles (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	streams TEXT NOT NULL, 
	CONSTRAINT profiles_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT profiles_owner_id_fingerprint_uq UNIQUE (owner_id, fingerprint)
);
INSERT INTO "profiles" VALUES(1,5,'5afb01403f8f10e91b5bbfc633963cbe5d90b6a4fc9aa704a72d1621ca59676f','');
CREATE TABLE promoted (
	distribution_id INTEGER NOT NULL, 
	replaced_id INTEGER, 
	added_content_key TEXT, 
	CONSTRAINT promoted_pk PRIMARY KEY (distribution_id), 
	CONSTRAINT promoted_distribution_id_fk FOREIGN KEY(distribution_id) REFERENCES distributions (id) ON DELETE CASCADE, 
	CONSTRAINT promoted_replaced_id_fk FOREIGN KEY(replaced_id) REFERENCES publications (id)
);
INSERT INTO "promoted" VALUES(2,1,NULL);
CREATE TABLE publications (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	version_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	repository_id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT publications_version_id_fk FOREIGN KEY(version_id) REFERENCES versions (id) ON DELETE CASCADE
);
INSERT INTO "publications" VALUES(1,2,5,1,1,'2026-12-24 18:09:43.282177');
INSERT INTO "publications" VALUES(2,3,5,1,2,'2026-12-24 18:09:43.650747');
INSERT INTO "publications" VALUES(3,4,5,2,0,'2026-12-24 18:09:44.671555');
INSERT INTO "publications" VALUES(4,5,5,2,1,'2026-12-24 18:09:44.756258');
INSERT INTO "publications" VALUES(5,11,5,5,1,'2026-12-24 18:09:45.147192');
CREATE TABLE published_files (
	publication_id INTEGER NOT NULL, 
	path TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	CONSTRAINT published_files_pk PRIMARY KEY (publication_id, path), 
	CONSTRAINT published_files_publication_id_fk FOREIGN KEY(publication_id) REFERENCES publications (id) ON DELETE CASCADE, 
	CONSTRAINT published_files_sha256_fk FOREIGN KEY(sha256) REFERENCES files (sha256)
);
INSERT INTO "published_files" VALUES(1,'PULP_MANIFEST','9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90',77);
INSERT INTO "published_files" VALUES(2,'PULP_MANIFEST','6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51',77);
INSERT INTO "published_files" VALUES(3,'repodata/85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b-primary.xml.gz','85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b',154);
INSERT INTO "published_files" VALUES(3,'repodata/1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1-filelists.xml.gz','1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1',130);
INSERT INTO "published_files" VALUES(3,'repodata/62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f-other.xml.gz','62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f',128);
INSERT INTO "published_files" VALUES(3,'repodata/repomd.xml','b2d39f9204de267a09d9f0ea7c0eec0760bc12761b0c899260b0cebce393e3b7',1412);
INSERT INTO "published_files" VALUES(4,'repodata/95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b-primary.xml.gz','95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b',338);
INSERT INTO "published_files" VALUES(4,'repodata/935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919-filelists.xml.gz','935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919',237);
INSERT INTO "published_files" VALUES(4,'repodata/a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63-other.xml.gz','a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63',234);
INSERT INTO "published_files" VALUES(4,'repodata/4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702-updateinfo.xml.gz','4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702',150);
INSERT INTO "published_files" VALUES(4,'repodata/cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18-comps.xml','cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18',117);
INSERT INTO "published_files" VALUES(4,'repodata/69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4-modules.yaml.gz','69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4',117);
INSERT INTO "published_files" VALUES(4,'repodata/repomd.xml','94b17d4fd95145ff3e28bc1240ab6de9f642750a116092430afb6284d6be0ed8',2690);
INSERT INTO "published_files" VALUES(5,'dists/shop/main/binary-amd64/Packages','0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43',265);
INSERT INTO "published_files" VALUES(5,'dists/shop/main/binary-amd64/by-hash/SHA256/0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43','0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43',265);
INSERT INTO "published_files" VALUES(5,'dists/shop/main/binary-amd64/Packages.gz','0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4',233);
INSERT INTO "published_files" VALUES(5,'dists/shop/main/binary-amd64/by-hash/SHA256/0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4','0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4',233);
INSERT INTO "published_files" VALUES(5,'dists/shop/Release','281c7aefa558658cfd41c5126351df7f7db544b4c2c57c8f2d16a28fbad2c6cb',340);
CREATE TABLE remotes (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	repository_id INTEGER, 
	replaced BOOLEAN DEFAULT 0 NOT NULL, 
	policy TEXT NOT NULL, 
	url TEXT NOT NULL, 
	proxy_url TEXT, 
	set_by TEXT NOT NULL, 
	trusted BOOLEAN NOT NULL, 
	sealed_credentials TEXT, include JSON, exclude JSON, suite JSON, trusted_keys JSON, mirrors JSON, installer_tree BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT remotes_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT remotes_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE SET NULL
);
INSERT INTO "remotes" VALUES(1,5,2,0,'ON_DEMAND','http://127.0.0.1:45803/',NULL,'CHANDLERY_ADMIN_TOKEN',1,'gAAAAABrLV_nfYb-wmN9fw_zSwK1DlwuGcoO43pOqHsKxee4GwZ_VfxpWJfuYhNqScbxjsSb5_35gj2behMWVgeMx9gcuEbWccInnVFc9-ez8SmJ31GrhKQ=',NULL,NULL,NULL,NULL,NULL,0);
INSERT INTO "remotes" VALUES(2,5,3,0,'ON_DEMAND','http://127.0.0.1:45803/',NULL,'CHANDLERY_ADMIN_TOKEN',1,'gAAAAABrLV_oi0X42aqHoFfLnRNPPnwkFVjaG1gvhVGcB0B3DoapBtjPrJoe_D-39gtsLY68x0e6QXLacm9byJbhfoKmpKbRmwZkVKu6Hci9yrXm4dYW2bY=',NULL,NULL,NULL,NULL,NULL,0);
INSERT INTO "remotes" VALUES(3,5,5,0,'IMMEDIATE','http://127.0.0.1:37897/',NULL,'CHANDLERY_ADMIN_TOKEN',1,NULL,NULL,NULL,'{"name":"stable","components":[],"architectures":["amd64"]}',NULL,NULL,0);
CREATE TABLE repositories (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	description TEXT, 
	format TEXT NOT NULL, 
	search_text TEXT NOT NULL, 
	latest_number INTEGER DEFAULT '0' NOT NULL, 
	next_number INTEGER DEFAULT '1' NOT NULL, 
	retain_versions INTEGER, 
	last_sync JSON, keep_newest INTEGER, suite JSON, 
	CONSTRAINT repositories_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT repositories_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "repositories" VALUES(1,5,'tools',NULL,'FILE','tools',2,3,NULL,NULL,NULL,NULL);
INSERT INTO "repositories" VALUES(2,5,'rpms',NULL,'RPM','rpms',1,2,NULL,'{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"keys":null,"installer_tree":null,"remote":1,"policy":"ON_DEMAND","include":null,"exclude":null,"suite":null,"keep_newest":null,"number":1,"exact":true}',NULL,NULL);
INSERT INTO "repositories" VALUES(3,5,'twin',NULL,'RPM','twin',1,2,NULL,'{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"keys":null,"installer_tree":null,"remote":2,"policy":"ON_DEMAND","include":null,"exclude":null,"suite":null,"keep_newest":null,"number":1,"exact":true}',NULL,NULL);
INSERT INTO "repositories" VALUES(4,5,'chosen',NULL,'RPM','chosen',1,2,NULL,NULL,NULL,NULL);
INSERT INTO "repositories" VALUES(5,5,'debs',NULL,'DEB','debs',1,2,NULL,'{"index":"8de35edf3c2d43aa310d99503b32f849ae3a47a0ef69e7672705420b1d03bd8f","version":null,"verbatim":false,"keys":null,"installer_tree":null,"remote":3,"policy":"IMMEDIATE","include":null,"exclude":null,"suite":{"name":"stable","components":[],"architectures":["amd64"]},"keep_newest":null,"number":1,"exact":true}',NULL,'{"name":"shop","components":["main"],"architectures":[]}');
CREATE TABLE schedules (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER, 
	repository_id INTEGER, 
	task TEXT NOT NULL, 
	cron TEXT NOT NULL, 
	mirror BOOLEAN DEFAULT 0 NOT NULL, 
	publish BOOLEAN DEFAULT 0 NOT NULL, 
	next_run_at DATETIME NOT NULL, 
	last_job_id INTEGER, 
	last_refusal TEXT, paused BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT schedules_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT schedules_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE CASCADE
);
INSERT INTO "schedules" VALUES(1,5,2,'SYNC','0 0 29 2 *',0,0,'9000-01-01 00:00:00.000000',NULL,NULL,0);
CREATE TABLE signing_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	public_key TEXT NOT NULL, 
	sealed_secret TEXT NOT NULL, 
	CONSTRAINT signing_keys_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT signing_keys_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "signing_keys" VALUES(1,5,'signer','6C5BD9CB4CE524693A1809D6DF16EB5CB860C327','-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1frBYJKwYBBAHaRw8BAQdA+tELQ02T/CL928KX9JueivaSHNRykjYsMO+c
6mcUcbzCwAsEHxYKAH0FgmstX6wDCwkHCRDfFutcuGDDJ0cUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmeqrm0GvtaW5F14mq86M6KtAwRCs0Bx
wTSTtCItB9aD7AMVCggCmwECHgkWIQRsW9nLTOUkaToYCdbfFutcuGDDJwAArGIB
AKWSNplc2mERGe8NTLvYTv2KcG4mX+8lTqsjiT6uIMVNAP9dqpwGw7E2BFnBh9LU
0N3buVypPMAbP/Ftpbqi0M9aAs0FVGVzdHPCwA4EExYKAIAFgmstX6wDCwkHCRDf
FutcuGDDJ0cUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmdO
AvT3J5eVxhEiENXYCKhtZTZ7GqwyYkbo5UrW9lmWVgMVCggCmQECmwECHgkWIQRs
W9nLTOUkaToYCdbfFutcuGDDJwAAf8sBALfUdlvkZ5dMW7I8NZ6dP/FqCyp5m3+b
R9nr75Qxxw01AQDy76ub2ztzR2V7u4JyzUP7ttpukVN24kTYsmQPChBrC84zBGst
X6wWCSsGAQQB2kcPAQEHQDLT040LzRGDxFgOY3Tvdf3Y/gb1q1MpOez/ZitTeNl5
wsC/BBgWCgExBYJrLV+sCRDfFutcuGDDJ0cUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmef4n7QPLI/CnBLAfvCu+0/nnJNu/ufPGUktIb2buIj
VQKbAr6gBBkWCgBvBYJrLV+sCRDS/6exArom30cUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmccC+MpgGr0gYolu/e385nOj3WMZ8m0K/izLB7X
XMnsuRYhBFvNTlO5Uq/VNOoGKtL/p7ECuibfAABvNAEAs98Jov1y70WyX6EgNYCG
i8Jl79ddhOmYUIBBZGeSKQAA/RAvHlcDGQj0lEGZ/wpdPhufqF2zxXzXIoupoAmP
PpALFiEEbFvZy0zlJGk6GAnW3xbrXLhgwycAADMKAP98kPHFSa4I/TxLbRCtaQxX
56I+XbBRkU+YdY4u8ADHNgEA+cQJ3kPsheNmsD/Wezem3ZS57hqLCYE5Rh6iikuY
3AbOOARrLV+sEgorBgEEAZdVAQUBAQdAuyH7DxXMRliJTtvqpKlLgQMrF2ayIbJh
w+wapY+kLncDAQgHwsAABBgWCgByBYJrLV+sCRDfFutcuGDDJ0cUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcX87iQSkzMZ7ajnC59O/UatIyR
Da39itTGQY/37NlHGAKbDBYhBGxb2ctM5SRpOhgJ1t8W61y4YMMnAAC7rAD/cN3F
x8bcB6PYWggvEcoL/1Wfbb15JpfF1CXaFtqA9boA/i2J+j8JeCPZnOtQd7txBD2w
7DtWgRIT3/MIWwot91gL
=gdmR
-----END PGP PUBLIC KEY BLOCK-----
','gAAAAABrLV_ooU5xterZgmNYNTV7V0VlcwOUBbdzhDRpiVhChOucUClnBHjlm_Umu3diUwxumVcxFibctjKAT0OeQrInYWDit2q6xG5NQzBOsBLQeQjaz1EOjPEoKYQX_MRB9xgMY8CKIXYSyWkrtMyFefRiTgxPLYQuZcqJM-goMkUMZECyLLT7RUOOda1OqL1BG23TJ0GJLhxi0Nlb0LscuSJdxN5PdPkWs7PVqGQWGmJBcLzXXjFQgQYzD8RwzGAdXv8KAAoIBpIqz49MUvHV3eMgDpzEljoReMZM1Bol8D9fLLTANsft2MNIRo0UN0rXWS20As5BcSwUryNYQA1k2aj6kOIWQ-vcjVn83ajixobjyCafaTA1pgwGiZwYbgcEZ7hgvjc9EL8DmbmMTRsxEBbn_xIMFPdudQY1-p10hpiqVxRFNG27MUFLGQxbFq_7XwszjAhtUNV3387zpNlxI9U3oEqef8xpdSbmlTPHLn3gwRXEMNUA7TjluydMOPBMrnC_aMmln8DE3t2HxWsOFfwn3JuoRmyYP4NQlurjXBjUkpSpTtX5TR-nDBlBXuXGJXtVjK11PIlR8Vm_CQ0Femuckej1pqHP5SmQkhT-oCuZW39v5YqAi3iDMMtRsQqlwIf7ZommrBLZqHtx-XGYI4sLIyrvBjm0gMd1F5PfG6g5dWBO8OdXr91I5SkL8-sihSjOz2XSRicy6z5CAHfNMmdM7eYfLszQ_ideQ5JlzGEl5KqXobFEjH6Wc5iIRU9edfkVhul-5bm31Pu_JpAFsNu4mx2EfwQpwvBIWBrSUHuEfIuV7tC4XfYBcAFxq8CsJ_77XTfEAoB46PAMxAMBaEioreiejGSuN45p3QgySFpVlvOpoIrcy6CcETbfL6QQGc0z-K11IVjcqnYwwarddUW79c7w35hsYOL3MefpqrQ5dZYN0KBQO2RGhSbGAXHpGVXOMnNDwAFAUs6BZObR-_UVHRXMKxZltSMrUbaZlTHu8Wk7GvJr2rngECQBme0Bgd0GteQiWNZlhonI6BVNECufBvqjO37vCPefvg-bZyONZ61cJD0xBrJWS0MkXNg5Og4-x-OMeps4z1Nhi-mJhFhuK_p_GulodVkntAa1Qm_SInt-7cveKgaEVc3FVA0I8ofXr3ID9Ln8efewO95JLltLYWfPpxIzu8nPKwsnNcXsJQItFEpDebc8k2IolaJBgsN_PbH5s9PaW_LX-6l6wd-qfTQGlyzrJQutDpAYBXGMnYtgDpISwDZSCSZ6HnV90uQsAWRMU6AZpUSECoYDdn34knPPNz7idraSFqIqYZIDFBY68vcGoJzKZNjp-GhQdaMEkm_sJdD3um1Yom549CLmw82IPfzDhIupwrigpCjAS2VI9viJaYt9EjIZ4F5ZUxGjYCLjGfQLFci3awa3LRQpjYqtm2FcYQx_iV82JqmMNecTTWxNpWG24X0Crm9ZSZvPZlXCvH7DG4VTJrojSFlFCVLRgt9M1RTBRHLj5E-sWlG62ukU-OziqF5CUlSbDguUHkuRzT9siCX-5IK6uMwx7x3QoDFtWPl2DYHd3wAvWv3M8dAXJhQ2gPQULs21kOFmb14t91ZHRCviooNxg9KHNP-1xLCnK5B0s0hGnM0K3iOejkR7d6N1_YAYZ1f8Rb-X1M-KagTYhp7A3JHf-om_Myz_D61yEhXoiXp1J-EsHBs9B9FMtrz9dBqegjJrW3-8-I-Uo9Ieua3GFBUaOtwkr147Y7ATgmTBo3YheI3d7H2mXJfCM5HOVTHUCHjZ9TVFaEa5OIujTOD2wOWUrwz-imYaNM8Rg0jIB9k4IsVR3xNlFYgz_Pn4ZFyerco_Pnwpm4IVGCC91bQCVnF0moxZmZex3J-5aIxTB42_RGegLp6lSoCWZGcrHNzrLGi5QvC1inFqKhzQGqRek1PNFenrbTOu7rUiJkO49VylcjIQpz2P_DWPAxVVuT9xlEgLSSmNWnhWf4RrFEWn03UUzNEpaadzo0OqsbtfcikrAcskgejZsEA_sWCV_V98zznDsPwAwy4DOjMkh5FROgi-t8HL9ARratUxKLWNudF3HQBM0cInkZBJbTqKLduebzb-_aFu-FzRoEoU-NUdo8WMl_SWqedZe2nsbbJHpXowWdDMH7-gk_FmDJ0XIDkItTir-4Ijo8L2f1CEeEXMlrG9HtPY-Cm26BM29FcrLT6svOE6UuSMN0Zj_K55Fy-aFR-DmhYV1KI3wNvvkTGNFVtD1XYej8M0nxDfYviTeCu1_adn4sB3IC6GUFgO0V808nmOlH0F-_fImAyBqbNbuoTPtWSrXvGc2_1FEwWopSMejkhjO5Y-GAc54oBnOFsEqi8KAKKojd5dtz1agcSyb9jUluXu27nI8D90XuJwKp1IpPPedxMlyQOpWJcb3186xk5sqM4R7urW5wCywW68tNLZJeWkLPXVT-1G7kC9tJfO24YlmtH7ZJ2o5xCHMU2pY49o_S29Vl0EFLnFy_pk_O2NpTaHydWgYajNXz96AP2QLy_iNpstD5rqcwHqufoBQtUMLIfSlphc2UgeJt6wNX2I-s_moieaefRW2Q87biF71yT-Zd0TK7JcdPgz2_mXkxQv5qOx1CMAcpJauTUhh3dA6FdG8jcICA==');
INSERT INTO "signing_keys" VALUES(2,5,'debian','CFC39E266ECAA75F2EABD138BCD5366D286AA776','-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1frBYJKwYBBAHaRw8BAQdAJXMxqKqMSOvb/7sCcllIMuH97yhC8qiEy4//
D5afbHLCwAsEHxYKAH0FgmstX6wDCwkHCRC81TZtKGqndkcUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmfEUwRIQcMsi1+pT3jEtSHqSxYyJX36
Jm2UjoWnfYzGAQMVCggCmwECHgkWIQTPw54mbsqnXy6r0Ti81TZtKGqndgAAGjUB
AP1Pfq3HV+w4JP9lvfZ1TUtRVBChcotj7TIsRZa7iTV4AP9om0kBZ9XKcp4QvZJg
7ZdUfygD6WLUXOYWGhHyPpQ0BM0FVGVzdHPCwA4EExYKAIAFgmstX6wDCwkHCRC8
1TZtKGqndkcUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmfV
JTwBS/Jx0deE85MEvwagqNpDhwPS0owIbdX/YAPt0wMVCggCmQECmwECHgkWIQTP
w54mbsqnXy6r0Ti81TZtKGqndgAANL0A/3IpWHxgG0QK37ZELkGWfMC52Paf9bAT
EOMLubrxDFpNAP9uIGttaO3BnEQ4nW4obBYEKp890ZVgOdEp2D/6JSExCc4zBGst
X6wWCSsGAQQB2kcPAQEHQPLz2mkPc2A20fkzqMItbvKOEyfTKTZNb3M51Z8k6AxT
wsC/BBgWCgExBYJrLV+sCRC81TZtKGqndkcUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmcG+Xjq+AomICF+T+f3dn1VWkVO6GDDA8cXI0I3LSWC
DQKbAr6gBBkWCgBvBYJrLV+sCRCKeB6ZWDsgLUcUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmerbfRBaL3r45A7vtVaox+9gDGdqjHfH63phfQw
3izVlhYhBK3XdSxiUDkMEtp4AIp4HplYOyAtAABgIAEAyGoJevclwLjf61zV+NOn
QgPARqQ+U8Xd2KaCblChGyMBAPhCTyUJUzfGydcweoVu98SPasqktr3FJkRs4rtU
8wMEFiEEz8OeJm7Kp18uq9E4vNU2bShqp3YAAITgAQClf9ZvLSX6OI6W5JJnbUnz
iAuhD2SAYE7qEI60C2aCpQD8CcnQarGTvaPtxmDj1ZhE1InnTrrJLfjtWXj9hyQZ
mg3OOARrLV+sEgorBgEEAZdVAQUBAQdAwWQlE0kk02ovsQvgWopHREbG+4Bm0cMK
3dCv+75fcCYDAQgHwsAABBgWCgByBYJrLV+sCRC81TZtKGqndkcUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmfGrTssuix3xuZ59HyLzcubizn+
qf3sehCwql9U4gzX0wKbDBYhBM/DniZuyqdfLqvROLzVNm0oaqd2AABnBAD/cLUa
FVRFqwQUqcQaLh+joOamFAAF2Xtm3xRfFh176kgA/2Kajx1jhMgyQ/DS4iDZA9GM
1m1K5qQVbnr+w7HM8AIE
=ppyE
-----END PGP PUBLIC KEY BLOCK-----
','gAAAAABrLV_oj7rL1sPcMZspj3zHzNTAT_Q9RmCBDEdv0hnKT5UCS0K_PyP2d_QTU_LZzpC4z8PIPzZtx2PQR3CRGnMJu-vauByhbkm-upQTIZmcYWToHEeG7UxMpOA7-gsUzkO5RY76a-3Ja6J4nzwZH3T0MsQcZrDWXsKHNLv2oeq82X0nW1xEDlR-g5oBNVmo7q6iOzuGQ1ebE5Xn2UqoG09gWyuqtwtopyKs670cBVC7i57ja5qrSit8dz_MYp-Zo6FkNpJPUVN_mIkAb3JzQ15BI460jigHNylTVXaemsI4gRXejFG0YbrnZKfRTCA9wjgkEi8EVUmUWEPCeozMn5CXVRDKq_DNpHY-w_Cip4-Og9UeZr8l4QQRTKM2Y9zhAvT_dMqnHZqKyH8r9d8kYJD1sPrSB5NpZUXqLjcBTZSXE_4dcang3gl9FN2L9vtdTdZrLaBlRHjhcVTfWDdq0-a1VZCJtsbzH4AnM0Fl7DhGzC8uyb0Ocdt7-XQ_OMlFUr5Ew_XAn1pM-kAi1QCT0FVy8Yhum86Ds2Hg4MSeZKX_p08TxbLRtA4IIavDLb65xqWyH3nylj1zUvExROCdcjq-z53vCX2VVLIqYAhb48Y3UR8K7s_9H5jKb1iH1droqUoP4308lfu4vRc9nuVwWwSckbkaYO4jPUPNt-pG-eT2rbgitA2O3TcowBeJX89SFSnUjgGzxB-5wzRB7HeHINxImlkkZpp15BPAkCpH5potQpsJCXtE0WSGD9FTOs3-LFEgYXKKat-eiuvefBXpz1J7rAPY-BgBN4bZBi4MVRTJzCt6QyoCy2Xw-j8GwLe1eLPuvCC6o9Jp37EHsBgogFjXR3618_zfs2yMHoT5Ze2hJjpqkjb6HL0sGSl1-P9Phq-6dWLHELFiD9AZ6RM3eO-6rz3-PN7MKbE--no-45yZIP76VmEQZeDNy9MDjyv73onQVsMt79HulkJHFFJvKX237jxDsyeWuevNC8UCLY5_mhSsXvfcxhCbXYYFO1kjUXVtnOZO4mGpH4FKbExpf5q3c2lW-Yu3dpYbEVJvUFwW1sb7anPFSybCDAF6fENu1e0Wb1q9D70KBboUmfCpg7jz4XO-XI7XcVvIpEPMtyf_MZhhTVEtKdkkECpl0g4uT8pmm02d-i-5mriJGZcwQkCjIIhdSfM3bR81LC29vwaOfNkzC9XJxxTIPetRe-Ss_WfbS2opehk2StOTO7f0Ralp9J0T5myJoxTWBLrmvLjQS-X01PFlCCv8RWckmqgV9n8sDG0p4LvmioMsjhDJsYTDG5FsK0kZ7Ea11YnpJ7ZL4PZtGU5LZ3gWqEoWX5nqV5V6Q1TstY946bv2ZzjlwgxH6AHrcZ-tS4FKYFK7gkHx4fVt5rhzdMg0DFDAPo10n4LKLUEqkcI-dE_2rkYhgcva0T5ME70ZC0084OwjksaKCTY6wQydNxZhgI-ToLTkI5TwQP28dG_zI6POURnnQzMMF8rDUijtOIcKDTUxNwEKy4sHnv2ZY2EpF2OV5Tw7DEGcDg4JiuUhBRWtqGalPfsws7ZKc93XWJbZr6q0I3jtnI6CsCYDIS4Vnwx_anqeV3nLeLpkKEWLJwhyvIV4bsvBnaJO-2uQgkRusE-KSrVCRV02klrzYG6eOTHOsbhfRJoSzSzQXTdn93HQOEDm6fdxqGTlq3XF70xXZyzhrp_6ImeNV9dpFZ7FtsJoSf3yS4isetir8JFzFefll4jKHWf6chS-OKnaJyEaaVOOZe-Go0S6qhEpadoptTsC1QoUlMQin1uv9ClZnGI21Lp2h-E4IV9mbnWMokl1U4Z7jrcdaT1yICXWZADmoYoronpupUa9fy-9D6wYIi5pN4ChtejByTGa_DvmuaVHeppnsCthAPe9agUsnuYjtCsr-jdW2F0NEQIa07emAq0wcdKL5ERn-W_gy3EdNqPpPNmm7mtKYsbROdduoq5Nca22h5d6BLb0wQVMDa8KEFJhIt0STOvIjWTpYLyDrzMjp803zhJ0omBq2L8g3bU5W9E_pXYvMxK_lRISKixviTmfZeceHWsdTZGDiQcpjq27BiwR62o1LSmlS7I-h69CpkFYlifEQf4YmoMAm0Ins6n2GU1ap9aAWC0Cqx0sWYYX1vP4mB4d14WuV_rQQBwOeYazRdjmU14J5fFzoRE3h2ART40eHmMkvlm077jZrUX3ToCvlRZG7Z6z7zMl1EU3fxX55pguTiyGaTV-vMwIlrNbl2DNrsk15Kg4ddxvGnD3Z4tAgtSh0P6p3qZNwFgrYJT8dmmU1nbD7-nYWK8eHSk7Ym8wsheL34kmtbkQEUOpBCXGrRmVa6GRsonelOm8CVYfHl7-Dvw1BoVu_W6S_0W1fHPbzW39PxeKKYnoCTopqDbm7LVMDQJ2CibfIdTAbEHwlYH8oJssESa1ZKYSK0u2rFk_Zpy9kkH78jgfi9l-KtpPisbTxI3NRrk-wi_v_IqSKlIdAW1ljSrpvIF1aPyg66RCYLpkdjiNxy6BoMla_Sl-lftzYjsFUVzU_e9eCfgYG-28TB_jlBXiQ6GtJdS75XNOibKk4l8WMlsobqMGKWwNispZiSuO3NHafyNsY86cYG3Jc3jy1Yz6YwxO8W5b7w-Qk0Mh8jQG3w==');
CREATE TABLE superseded (
	distribution_id INTEGER NOT NULL, 
	publication_id INTEGER NOT NULL, 
	served_until DATETIME NOT NULL, 
	CONSTRAINT superseded_pk PRIMARY KEY (distribution_id, publication_id), 
	CONSTRAINT superseded_distribution_id_fk FOREIGN KEY(distribution_id) REFERENCES distributions (id) ON DELETE CASCADE, 
	CONSTRAINT superseded_publication_id_fk FOREIGN KEY(publication_id) REFERENCES publications (id) ON DELETE CASCADE
);
INSERT INTO "superseded" VALUES(3,3,'2026-12-24 19:09:44.765456');
CREATE TABLE terms (
	details_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	role SMALLINT NOT NULL, 
	term TEXT NOT NULL, 
	arch TEXT, 
	version TEXT, 
	sort_key BLOB, 
	stream TEXT, 
	CONSTRAINT terms_pk PRIMARY KEY (details_id, position), 
	CONSTRAINT terms_details_id_fk FOREIGN KEY(details_id) REFERENCES details (id) ON DELETE CASCADE
);
INSERT INTO "terms" VALUES(2,0,5,4,'bugfix',NULL,NULL,NULL,NULL);
INSERT INTO "terms" VALUES(2,1,5,6,'2030-01-02t03:04:05+00:00',NULL,NULL,NULL,NULL);
CREATE TABLE tokens (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	secret_hash TEXT NOT NULL, 
	expires_at DATETIME, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT tokens_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT tokens_secret_hash_uq UNIQUE (secret_hash)
);
INSERT INTO "tokens" VALUES(1,NULL,'saved','SUPERADMIN','c7556b377815ca0f03fbdbe189485f5e590cee92c22a915f4b7e59a13fffd34f',NULL,'2026-12-24 18:09:42.760084');
CREATE TABLE units (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	kind SMALLINT NOT NULL, 
	path TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	size BIGINT, 
	remote_id INTEGER, 
	reference TEXT, 
	touched_at DATETIME NOT NULL, 
	CONSTRAINT units_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT units_owner_id_digest_path_kind_uq UNIQUE (owner_id, digest, path, kind)
);
INSERT INTO "units" VALUES(1,5,0,'hello.txt','sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,NULL,NULL,'2026-12-24 18:09:43.092379');
INSERT INTO "units" VALUES(2,5,0,'hello.txt','sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,NULL,NULL,'2026-12-24 18:09:43.472779');
INSERT INTO "units" VALUES(3,5,0,'saw.rpm','sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1',NULL,2,NULL,'2026-12-24 18:09:44.094143');
INSERT INTO "units" VALUES(4,5,1,'sharpen','sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a',NULL,2,NULL,'2026-12-24 18:09:44.101162');
INSERT INTO "units" VALUES(5,5,2,'sharpen','sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9',NULL,2,NULL,'2026-12-24 18:09:44.111839');
INSERT INTO "units" VALUES(6,5,4,'sharpen:one:1:c0ffee00:noarch','sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc',NULL,2,NULL,'2026-12-24 18:09:44.118161');
INSERT INTO "units" VALUES(15,5,0,'pool/main/saw/saw_1_1.0-1_all.deb','sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a',10640,3,'files/saw_1.0-1_all.deb','2026-12-24 18:09:44.945702');
INSERT INTO "units" VALUES(16,5,6,'suite','sha256:5ad2a47cede95834a0a9d5fdd606787585151aa74811e877e6765bf6dbf048ec',NULL,3,NULL,'2026-12-24 18:09:44.956941');
CREATE TABLE version_sources (
	version_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	source_version_id INTEGER NOT NULL, 
	CONSTRAINT version_sources_pk PRIMARY KEY (version_id, position), 
	CONSTRAINT version_sources_version_id_fk FOREIGN KEY(version_id) REFERENCES versions (id) ON DELETE CASCADE, 
	CONSTRAINT version_sources_source_version_id_fk FOREIGN KEY(source_version_id) REFERENCES versions (id) ON DELETE CASCADE
);
INSERT INTO "version_sources" VALUES(9,0,5);
CREATE TABLE versions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	repository_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	previous_number INTEGER NOT NULL, 
	content_count INTEGER DEFAULT '0' NOT NULL, 
	added_count INTEGER DEFAULT '0' NOT NULL, 
	removed_count INTEGER DEFAULT '0' NOT NULL, 
	rows_begun BIGINT DEFAULT '0' NOT NULL, 
	rows_ended BIGINT DEFAULT '0' NOT NULL, 
	labels JSON, 
	pinned BOOLEAN DEFAULT 0 NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT versions_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE CASCADE, 
	CONSTRAINT versions_repository_id_number_uq UNIQUE (repository_id, number)
);
INSERT INTO "versions" VALUES(1,1,0,-1,0,0,0,0,0,NULL,0,'2026-12-24 18:09:42.782853');
INSERT INTO "versions" VALUES(2,1,1,0,1,1,0,1,0,NULL,0,'2026-12-24 18:09:43.138486');
INSERT INTO "versions" VALUES(3,1,2,1,1,1,1,2,1,'{"stage":"stable"}',0,'2026-12-24 18:09:43.515435');
INSERT INTO "versions" VALUES(4,2,0,-1,0,0,0,0,0,NULL,0,'2026-12-24 18:09:43.784439');
INSERT INTO "versions" VALUES(5,2,1,0,1,1,0,4,0,NULL,0,'2026-12-24 18:09:44.136501');
INSERT INTO "versions" VALUES(6,3,0,-1,0,0,0,0,0,NULL,0,'2026-12-24 18:09:44.157501');
INSERT INTO "versions" VALUES(7,3,1,0,1,1,0,4,0,NULL,0,'2026-12-24 18:09:44.339754');
INSERT INTO "versions" VALUES(8,4,0,-1,0,0,0,0,0,NULL,0,'2026-12-24 18:09:44.363460');
INSERT INTO "versions" VALUES(9,4,1,0,1,1,0,3,0,NULL,0,'2026-12-24 18:09:44.540143');
INSERT INTO "versions" VALUES(10,5,0,-1,0,0,0,0,0,NULL,0,'2026-12-24 18:09:44.818621');
INSERT INTO "versions" VALUES(11,5,1,0,1,1,0,2,0,NULL,0,'2026-12-24 18:09:44.962418');
CREATE TABLE view_sources (
	repository_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	source_id INTEGER NOT NULL, 
	number INTEGER, 
	include JSON, 
	exclude JSON, 
	used_version_id INTEGER, 
	CONSTRAINT view_sources_pk PRIMARY KEY (repository_id, position), 
	CONSTRAINT view_sources_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE CASCADE, 
	CONSTRAINT view_sources_source_id_fk FOREIGN KEY(source_id) REFERENCES repositories (id) ON DELETE CASCADE, 
	CONSTRAINT view_sources_used_version_id_fk FOREIGN KEY(used_version_id) REFERENCES versions (id) ON DELETE SET NULL
);
INSERT INTO "view_sources" VALUES(4,0,2,NULL,NULL,'[{"names":["axe"]}]',5);
CREATE TABLE views (
	repository_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	shadow_names BOOLEAN DEFAULT 0 NOT NULL, 
	refreshed_number INTEGER, 
	CONSTRAINT views_pk PRIMARY KEY (repository_id), 
	CONSTRAINT views_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE CASCADE
);
INSERT INTO "views" VALUES(4,5,0,1);
CREATE INDEX events_owner_id_id_ix ON events (owner_id, id);
CREATE INDEX owners_lineage_ix ON owners (lineage);
CREATE INDEX owners_parent_id_key_ix ON owners (parent_id, "key");
CREATE INDEX content_sets_instance_id_ix ON content_sets (instance_id);
CREATE INDEX jobs_owner_id_id_ix ON jobs (owner_id, id);
CREATE UNIQUE INDEX jobs_queue_ix ON jobs (queue) WHERE state = 'RUNNING';
CREATE INDEX jobs_state_queue_id_ix ON jobs (state, queue, id);
CREATE INDEX owner_files_sha256_ix ON owner_files (sha256);
CREATE INDEX pools_owner_id_id_ix ON pools (owner_id, id);
CREATE INDEX pools_parent_id_id_ix ON pools (parent_id, id);
CREATE INDEX pools_top_id_ix ON pools (top_id);
CREATE INDEX product_contents_content_set_instance_id_ix ON product_contents (content_set_instance_id);
CREATE INDEX products_instance_id_owner_id_ix ON products (instance_id, owner_id);
CREATE INDEX tokens_owner_id_ix ON tokens (owner_id);
CREATE INDEX activation_key_pools_pool_id_ix ON activation_key_pools (pool_id);
CREATE INDEX activation_key_products_owner_id_product_key_ix ON activation_key_products (owner_id, product_key);
CREATE INDEX consumers_environment_id_id_ix ON consumers (environment_id, id);
CREATE INDEX consumers_owner_id_id_ix ON consumers (owner_id, id);
CREATE INDEX environment_contents_owner_id_content_key_ix ON environment_contents (owner_id, content_key);
CREATE INDEX memberships_repository_id_added_kind_path_ix ON memberships (repository_id, added, kind, path) WHERE added > 0;
CREATE INDEX memberships_repository_id_removed_kind_path_ix ON memberships (repository_id, removed, kind, path) WHERE removed IS NOT NULL;
CREATE INDEX memberships_unit_id_ix ON memberships (unit_id);
CREATE INDEX pool_products_owner_id_product_key_ix ON pool_products (owner_id, product_key);
CREATE INDEX remotes_owner_id_ix ON remotes (owner_id);
CREATE INDEX remotes_repository_id_ix ON remotes (repository_id);
CREATE INDEX schedules_next_run_at_ix ON schedules (next_run_at);
CREATE INDEX schedules_owner_id_id_ix ON schedules (owner_id, id);
CREATE INDEX schedules_repository_id_ix ON schedules (repository_id);
CREATE INDEX entitlements_consumer_id_id_ix ON entitlements (consumer_id, id);
CREATE INDEX entitlements_pool_id_id_ix ON entitlements (pool_id, id);
CREATE INDEX publications_repository_id_id_ix ON publications (repository_id, id);
CREATE INDEX publications_version_id_id_ix ON publications (version_id, id);
CREATE INDEX distributions_publication_id_ix ON distributions (publication_id);
CREATE INDEX distributions_repository_id_ix ON distributions (repository_id);
CREATE INDEX published_files_sha256_ix ON published_files (sha256);
CREATE INDEX superseded_publication_id_ix ON superseded (publication_id);
CREATE INDEX details_owner_id_series_sort_key_ix ON details (owner_id, series, sort_key);
CREATE INDEX memberships_details_id_ix ON memberships (details_id) WHERE details_id IS NOT NULL;
CREATE INDEX jobs_repository_id_id_ix ON jobs (repository_id, id);
CREATE INDEX pools_by_product_name_ix ON pools (owner_id, product_sort_name, id);
CREATE INDEX pools_by_end_date_ix ON pools (owner_id, end_date, id);
CREATE INDEX pools_by_granted_ix ON pools (owner_id, coalesce(granted, 9223372036854775807), id);
CREATE INDEX pools_by_available_ix ON pools (owner_id, coalesce(CASE WHEN ((granted - delegated) - consumed < 0) THEN 0 ELSE (granted - delegated) - consumed END, 9223372036854775807), id);
CREATE INDEX consumers_by_name_ix ON consumers (owner_id, sort_name, id);
CREATE INDEX consumers_by_created_at_ix ON consumers (owner_id, created_at, id);
CREATE INDEX pools_usage_ix ON pools (owner_id, end_date, start_date, granted, delegated, consumed) WHERE granted IS NOT NULL;
CREATE INDEX consumers_search_ix ON consumers (owner_id, search_text, id);
CREATE INDEX consumers_by_last_check_in_ix ON consumers (owner_id, coalesce(last_check_in, '9999-12-31 00:00:00.000000'), id);
CREATE INDEX activation_keys_secret_hash_ix ON activation_keys (secret_hash);
CREATE INDEX activation_keys_environment_id_ix ON activation_keys (environment_id);
CREATE INDEX activations_consumer_id_ix ON activations (consumer_id);
CREATE INDEX view_sources_source_id_ix ON view_sources (source_id);
CREATE INDEX view_sources_used_version_id_ix ON view_sources (used_version_id);
CREATE INDEX version_sources_source_version_id_ix ON version_sources (source_version_id);
CREATE INDEX terms_owner_id_role_term_sort_key_ix ON terms (owner_id, role, term, sort_key);
CREATE INDEX consumer_profiles_profile_id_ix ON consumer_profiles (profile_id);
CREATE INDEX environments_prior_id_ix ON environments (prior_id);
CREATE INDEX distributions_environment_id_ix ON distributions (environment_id);
CREATE INDEX promoted_replaced_id_ix ON promoted (replaced_id);
CREATE INDEX signing_keys_fingerprint_ix ON signing_keys (fingerprint);
CREATE INDEX distributions_signing_key_id_ix ON distributions (signing_key_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('details',6);
INSERT INTO "sqlite_sequence" VALUES('owners',6);
INSERT INTO "sqlite_sequence" VALUES('events',59);
INSERT INTO "sqlite_sequence" VALUES('content_set_instances',6);
INSERT INTO "sqlite_sequence" VALUES('product_instances',9);
INSERT INTO "sqlite_sequence" VALUES('content_sets',11);
INSERT INTO "sqlite_sequence" VALUES('products',14);
INSERT INTO "sqlite_sequence" VALUES('legacy_certificates',4);
INSERT INTO "sqlite_sequence" VALUES('pools',8);
INSERT INTO "sqlite_sequence" VALUES('activation_keys',2);
INSERT INTO "sqlite_sequence" VALUES('environments',3);
INSERT INTO "sqlite_sequence" VALUES('consumers',5);
INSERT INTO "sqlite_sequence" VALUES('entitlements',6);
INSERT INTO "sqlite_sequence" VALUES('jobs',10);
INSERT INTO "sqlite_sequence" VALUES('profiles',1);
INSERT INTO "sqlite_sequence" VALUES('tokens',1);
INSERT INTO "sqlite_sequence" VALUES('repositories',5);
INSERT INTO "sqlite_sequence" VALUES('versions',11);
INSERT INTO "sqlite_sequence" VALUES('distributions',4);
INSERT INTO "sqlite_sequence" VALUES('units',16);
INSERT INTO "sqlite_sequence" VALUES('publications',5);
INSERT INTO "sqlite_sequence" VALUES('remotes',3);
INSERT INTO "sqlite_sequence" VALUES('signing_keys',2);
INSERT INTO "sqlite_sequence" VALUES('schedules',1);
COMMIT;
