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
	description TEXT, 
	CONSTRAINT activation_keys_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT activation_keys_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "activation_keys" VALUES(1,1,'default','Web');
INSERT INTO "activation_keys" VALUES(2,5,'desk',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE authorities (
	id INTEGER NOT NULL, 
	certificate TEXT NOT NULL, 
	sealed_key TEXT NOT NULL, 
	CONSTRAINT authorities_pk PRIMARY KEY (id)
);
INSERT INTO "authorities" VALUES(1,'-----BEGIN CERTIFICATE-----
MIIBdzCCAR2gAwIBAgIUaZWdiMaVWciXZaDvCMbYTjx6j8IwCgYIKoZIzj0EAwIw
HzEdMBsGA1UEAwwUQ2hhbmRsZXJ5IHByb2R1Y3QgQ0EwIBcNMjYxMjIwMTczNzM4
WhgPMjA3NjEyMDcxNzM3MzhaMB8xHTAbBgNVBAMMFENoYW5kbGVyeSBwcm9kdWN0
IENBMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEBQ8/32TOB32lEFjcr1hI/2W7
v9h7r0+dJTCRc1puqJAeuw0D1d15dQHx8wFnLujWd65x1m6yUa/mXbGamqDl/6M1
MDMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQUL4hm7n2AJYY+UKhn2edW
2da3cGYwCgYIKoZIzj0EAwIDSAAwRQIhAL9gyJuEzSjMInqnWE5Gd0GvxNRWqPM0
uLnfq4Fi3VYFAiBhiqxfwpB6tS7wO3WLuaF9vpBlKcFYdQGgncVl8f+sbg==
-----END CERTIFICATE-----
','gAAAAABrKWPiHhI_Mfuq8eLNuRPY4W7QO4ONT4vHvhQQBUsdvG-wVDelcGRFVrm7N539m4dDfoLT42t4zcs-yBTtvnjMxcNfD3c9FRjcvF_5DBevWLOv7Tw9w_MgKzqsext30w7Tejx4VOt7oSna7nGp0KB2VuHScYfW9o9zbpO90T4kSf4VPR8iTMH76DVDykoF6irRKtuE123jjxH2Zbqm28uzeKRqh9NoERL5iIBW1vGIoxrUs62L1no-EhUQI2U7HKHled-mUlHir7kchQS3NIPvf9rlhB9y3IuD_IPWK8An4vYc27PHTW8GWHKuVAOhH5yWsAvxb9o59dpE_oA_TyJocbGC-eb9Lf9A6GNvEp92j3sSBdcQWE263q2Tk2fUi0qVB0bC2nt6iRCQNSXes7li8xBt1w==');
CREATE TABLE consumers (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	uuid TEXT NOT NULL, 
	name TEXT NOT NULL, 
	secret_hash TEXT, 
	environment_id INTEGER, 
	installed_products JSON, 
	search_text TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT consumers_environment_id_fk FOREIGN KEY(environment_id) REFERENCES environments (id), 
	CONSTRAINT consumers_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT consumers_uuid_uq UNIQUE (uuid)
);
INSERT INTO "consumers" VALUES(1,1,'uuid-web','web',NULL,1,'[{"product_id":"100","name":"OS","version":"7.1","arch":"x86_64"}]','web
uuid-web','2015-03-04 05:06:07.000000');
INSERT INTO "consumers" VALUES(2,1,'uuid-db','db',NULL,NULL,NULL,'db
uuid-db','2015-03-04 05:06:07.000000');
INSERT INTO "consumers" VALUES(3,3,'uuid-shop','shop',NULL,NULL,NULL,'shop
uuid-shop','2015-03-04 05:06:07.000000');
INSERT INTO "consumers" VALUES(4,5,'64cc7093-5066-40a7-a025-3a243e7429f4','desk-1','1022952a61fc2fda9e27186a4f599ce2ddabaa1bd6e352a499317fa6a0f14b78',NULL,'[{"product_id":"toolbox","name":null,"version":null,"arch":null}]','desk-1
64cc7093-5066-40a7-a025-3a243e7429f4','2026-12-21 17:37:39.741787');
CREATE TABLE content_set_instances (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	fingerprint TEXT NOT NULL, 
	data TEXT NOT NULL, 
	search_text TEXT NOT NULL, 
	CONSTRAINT content_set_instances_fingerprint_uq UNIQUE (fingerprint)
);
INSERT INTO "content_set_instances" VALUES(1,'395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59','{"contentUrl":"/tools/$basearch","id":"4","label":"tools","name":"Tools","type":"yum","vendor":"Harbour Software"}','4
tools
tools');
INSERT INTO "content_set_instances" VALUES(2,'59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b','{"contentUrl":"/guest/$basearch","id":"3","label":"guest","name":"Guest","type":"yum","vendor":"Harbour Software"}','3
guest
guest');
INSERT INTO "content_set_instances" VALUES(3,'8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82','{"contentUrl":"/debug/$basearch","id":"2","label":"debug","modifiedProductIds":["100"],"name":"Debug","releaseVersion":"7","requiredTags":["os-7"],"type":"yum","vendor":"Harbour Software"}','2
debug
debug');
INSERT INTO "content_set_instances" VALUES(4,'e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f','{"arches":["s390x","x86_64"],"contentUrl":"/os/$basearch","gpgUrl":"/gpg","id":"1","label":"os","metadataExpiration":0,"name":"Os","type":"yum","vendor":"Harbour Software"}','1
os
os');
INSERT INTO "content_set_instances" VALUES(5,'bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1','{"contentUrl":"/content/1/$basearch/os","id":"1","label":"content-1-rpms","name":"Content 1","type":"yum","vendor":"Harbour Software"}','1
content 1
content-1-rpms');
INSERT INTO "content_set_instances" VALUES(6,'32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189','{"id":"tools","label":"tools","name":"tools","type":"yum","vendor":"Acme"}','tools
tools
tools');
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
	other BLOB, 
	CONSTRAINT details_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT details_owner_id_digest_fingerprint_uq UNIQUE (owner_id, digest, fingerprint)
);
INSERT INTO "details" VALUES(1,5,'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1','b97a94210541e62fa9ce69335f0f2a3853b632dd51825d46c38f5db866d945e8','2026-12-21 17:37:40.360864','RPM','saw-0:1-1.noarch','saw','noarch','0:1-1','sawnoarch',X'0500020501310205013102','{"name":"saw","epoch":0,"version":"1","release":"1","arch":"noarch","summary":null}',X'785E458FCD0E82301084EF3E45B32F500A584A527AF3093C795CB68B10049AE24F787B85A0EE6576E6305FC606A41EAF2CEE4BE00A6218C01DC47676C481DD8C2F2BB7CF62A4D68DD32A566EC63E39CEDD340A0E13B51524203E49050A44E4DBAAF2D7462D533F3F869D34B7981E3588D05F3B5FC1E57406E71B52A88C314DA27C9917BAD0799DF9844B6EC894986BA40C0B5D925AD3262DBCCF0C25B5CEE8E85959F98538FB210D18973F5FEE4BDDE10DF781499F',NULL,NULL);
INSERT INTO "details" VALUES(2,5,'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a','4c35dbac492bc99295398145c7f0211d0665ea5188c3ee721216eff73c80d705','2026-12-21 17:37:40.366872','RPM','sharpen',NULL,NULL,NULL,NULL,NULL,'{"id":"sharpen","type":"bugfix","title":null,"severity":null,"issued_at":"2030-01-02T03:04:05+00:00"}',X'785E25CC410A80201040D17DA790D98B93D64646EF62682594482AD8ED2BDAFDCDFBD4B27735B07E1EA9180056EF1C0C2C6D5B63074BD1DBB2BB2B8744E26D8AA5B4E0D9670C4854C871E428192A8D93C6198425F13FEDF000AF641CB4',NULL,NULL);
INSERT INTO "details" VALUES(3,5,'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9','e8e863e9e2ea9695f0c2ed0f100b1536cc11d5f91da385de365253b0933e20fb','2026-12-21 17:37:40.371631','RPM','sharpen',NULL,NULL,NULL,NULL,NULL,'{"id":"sharpen","name":"sharpen"}',X'785EB3492FCA2F2D50A8C8CDC92BB65552B2B3C94CB12BCE482C2A48CDB3D107B26DF21273531122609E8D3E58931D17009E06155F',NULL,NULL);
INSERT INTO "details" VALUES(4,5,'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc','a3936eb43711c878e9305b5b255ab0f209d0fce2ca5596873403ec212f29b0ad','2026-12-21 17:37:40.377698','RPM','sharpen:one:1:c0ffee00:noarch',NULL,NULL,NULL,NULL,NULL,'{"name":"sharpen","stream":"one","version":"1","context":"c0ffee00","arch":"noarch"}',X'785E3DCC410A02310C46E17D4EF11FA02DD5656E13DA0C336012693B2288775737AEDEE6E3E59CA9473B4D7D312CFA7953EBF4D0318F70C695BA2C61BC5C4C19739771574F986BA818235C13FEFA92D0C2973EBFAF56B74DB5D604196D6778FCFAA6520A7D0049A72702',NULL,NULL);
CREATE TABLE distributions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	owner_id INTEGER NOT NULL, 
	base_path TEXT NOT NULL, 
	access TEXT NOT NULL, 
	content_key TEXT, 
	publication_id INTEGER, 
	repository_id INTEGER, 
	CONSTRAINT distributions_owner_id_content_key_fk FOREIGN KEY(owner_id, content_key) REFERENCES content_sets (owner_id, "key"), 
	CONSTRAINT distributions_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT distributions_publication_id_fk FOREIGN KEY(publication_id) REFERENCES publications (id), 
	CONSTRAINT distributions_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id), 
	CONSTRAINT distributions_owner_id_base_path_uq UNIQUE (owner_id, base_path)
);
INSERT INTO "distributions" VALUES(1,5,'tools','OWNER',NULL,2,1);
INSERT INTO "distributions" VALUES(2,5,'rpms','OWNER',NULL,4,2);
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
INSERT INTO "entitlements" VALUES(5,4,7,5,1,'2026-12-21 17:37:39.750878',NULL);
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
	description TEXT, 
	CONSTRAINT environments_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT environments_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "environments" VALUES(1,1,'staging','Staged');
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
INSERT INTO "events" VALUES(1,1,'operator','ownerCreate','Owner',1,'acme',NULL,'2026-12-21 17:37:39.214069');
INSERT INTO "events" VALUES(2,2,'operator','ownerCreate','Owner',2,'solo',NULL,'2026-12-21 17:37:39.220077');
INSERT INTO "events" VALUES(3,1,'operator','ownerCreate','Owner',3,'eu',NULL,'2026-12-21 17:37:39.229368');
INSERT INTO "events" VALUES(4,3,'operator','ownerCreate','Owner',3,'eu',NULL,'2026-12-21 17:37:39.230394');
INSERT INTO "events" VALUES(5,3,'operator','ownerCreate','Owner',4,'berlin',NULL,'2026-12-21 17:37:39.238901');
INSERT INTO "events" VALUES(6,4,'operator','ownerCreate','Owner',4,'berlin',NULL,'2026-12-21 17:37:39.240231');
INSERT INTO "events" VALUES(7,5,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',5,'shop',NULL,'2026-12-21 17:37:39.333080');
INSERT INTO "events" VALUES(8,5,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',6,'branch',NULL,'2026-12-21 17:37:39.351086');
INSERT INTO "events" VALUES(9,6,'CHANDLERY_ADMIN_TOKEN','ownerCreate','Owner',6,'branch',NULL,'2026-12-21 17:37:39.352143');
INSERT INTO "events" VALUES(10,5,'CHANDLERY_ADMIN_TOKEN','manifestImport','Job',1,NULL,'{"dryRun":"false"}','2026-12-21 17:37:39.399547');
INSERT INTO "events" VALUES(11,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',1,'MANIFEST_IMPORT',NULL,'2026-12-21 17:37:39.519052');
INSERT INTO "events" VALUES(12,5,'CHANDLERY_ADMIN_TOKEN','ownerUpdate','Owner',5,'shop',NULL,'2026-12-21 17:37:39.546247');
INSERT INTO "events" VALUES(13,5,'CHANDLERY_ADMIN_TOKEN','contentSetCreate','ContentSet',10,'tools',NULL,'2026-12-21 17:37:39.572488');
INSERT INTO "events" VALUES(14,5,'CHANDLERY_ADMIN_TOKEN','productCreate','Product',13,'toolbox',NULL,'2026-12-21 17:37:39.609519');
INSERT INTO "events" VALUES(15,5,'CHANDLERY_ADMIN_TOKEN','poolCreate','Pool',7,'toolbox','{"quantity":"10","unlimited":"false"}','2026-12-21 17:37:39.640893');
INSERT INTO "events" VALUES(16,5,'CHANDLERY_ADMIN_TOKEN','poolSplit','Pool',8,'toolbox','{"quantity":"4"}','2026-12-21 17:37:39.692897');
INSERT INTO "events" VALUES(17,6,'CHANDLERY_ADMIN_TOKEN','poolSplit','Pool',8,'toolbox','{"quantity":"4"}','2026-12-21 17:37:39.693917');
INSERT INTO "events" VALUES(18,5,'CHANDLERY_ADMIN_TOKEN','activationKeyCreate','ActivationKey',2,'desk',NULL,'2026-12-21 17:37:39.719094');
INSERT INTO "events" VALUES(19,5,'CHANDLERY_ADMIN_TOKEN','consumerCreate','Consumer',4,'desk-1',NULL,'2026-12-21 17:37:39.752717');
INSERT INTO "events" VALUES(20,NULL,'CHANDLERY_ADMIN_TOKEN','tokenCreate','Token',1,'saved',NULL,'2026-12-21 17:37:39.770429');
INSERT INTO "events" VALUES(21,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',1,'tools',NULL,'2026-12-21 17:37:39.788063');
INSERT INTO "events" VALUES(22,5,'CHANDLERY_ADMIN_TOKEN','distributionCreate','Distribution',1,'tools',NULL,'2026-12-21 17:37:39.821875');
INSERT INTO "events" VALUES(23,5,'CHANDLERY_ADMIN_TOKEN','repositoryModify','RepositoryVersion',2,'tools','{"removeAll":"true"}','2026-12-21 17:37:39.875224');
INSERT INTO "events" VALUES(24,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',2,'tools',NULL,'2026-12-21 17:37:39.893754');
INSERT INTO "events" VALUES(25,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',2,'REPOSITORY_PUBLISH',NULL,'2026-12-21 17:37:39.935658');
INSERT INTO "events" VALUES(26,5,'CHANDLERY_ADMIN_TOKEN','repositoryModify','RepositoryVersion',3,'tools','{"removeAll":"true"}','2026-12-21 17:37:39.981384');
INSERT INTO "events" VALUES(27,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',3,'tools',NULL,'2026-12-21 17:37:39.992481');
INSERT INTO "events" VALUES(28,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',3,'REPOSITORY_PUBLISH',NULL,'2026-12-21 17:37:40.026568');
INSERT INTO "events" VALUES(29,5,'CHANDLERY_ADMIN_TOKEN','repositoryVersionUpdate','RepositoryVersion',3,'tools',NULL,'2026-12-21 17:37:40.262660');
INSERT INTO "events" VALUES(30,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',2,'rpms',NULL,'2026-12-21 17:37:40.276818');
INSERT INTO "events" VALUES(31,5,'CHANDLERY_ADMIN_TOKEN','repositorySync','Job',4,'rpms','{"mirror":"false","allowMassRemoval":"false","dryRun":"false"}','2026-12-21 17:37:40.287048');
INSERT INTO "events" VALUES(32,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',4,'REPOSITORY_SYNC',NULL,'2026-12-21 17:37:40.385772');
INSERT INTO "events" VALUES(33,5,'CHANDLERY_ADMIN_TOKEN','repositoryCreate','Repository',3,'twin',NULL,'2026-12-21 17:37:40.398617');
INSERT INTO "events" VALUES(34,5,'CHANDLERY_ADMIN_TOKEN','repositorySync','Job',5,'twin','{"mirror":"false","allowMassRemoval":"false","dryRun":"false"}','2026-12-21 17:37:40.406685');
INSERT INTO "events" VALUES(35,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',5,'REPOSITORY_SYNC',NULL,'2026-12-21 17:37:40.552111');
INSERT INTO "events" VALUES(36,5,'CHANDLERY_ADMIN_TOKEN','distributionCreate','Distribution',2,'rpms',NULL,'2026-12-21 17:37:40.578761');
INSERT INTO "events" VALUES(37,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',6,'rpms','{"number":"0"}','2026-12-21 17:37:40.590199');
INSERT INTO "events" VALUES(38,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',6,'REPOSITORY_PUBLISH',NULL,'2026-12-21 17:37:40.653417');
INSERT INTO "events" VALUES(39,5,'CHANDLERY_ADMIN_TOKEN','repositoryPublish','Job',7,'rpms','{"number":"1"}','2026-12-21 17:37:40.665913');
INSERT INTO "events" VALUES(40,5,'CHANDLERY_ADMIN_TOKEN','jobSucceeded','Job',7,'REPOSITORY_PUBLISH',NULL,'2026-12-21 17:37:40.736409');
INSERT INTO "events" VALUES(41,5,'CHANDLERY_ADMIN_TOKEN','scheduleCreate','Schedule',1,'rpms','{"mirror":"false","publish":"false"}','2026-12-21 17:37:40.750732');
CREATE TABLE files (
	sha256 TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	touched_at DATETIME NOT NULL, 
	CONSTRAINT files_pk PRIMARY KEY (sha256)
);
INSERT INTO "files" VALUES('7614f550fed48e8aaccfb09e7223d7a950e3cf3c2390bc50368e967cd913788d',1293,'2026-12-21 17:37:39.442516');
INSERT INTO "files" VALUES('0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,'2026-12-21 17:37:39.835142');
INSERT INTO "files" VALUES('9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90',77,'2026-12-21 17:37:39.928599');
INSERT INTO "files" VALUES('a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,'2026-12-21 17:37:39.951723');
INSERT INTO "files" VALUES('6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51',77,'2026-12-21 17:37:40.021657');
INSERT INTO "files" VALUES('5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10',135,'2026-12-21 17:37:40.643193');
INSERT INTO "files" VALUES('65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2',125,'2026-12-21 17:37:40.645032');
INSERT INTO "files" VALUES('c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7',124,'2026-12-21 17:37:40.645831');
INSERT INTO "files" VALUES('c896a7cf03aa7d0bbf877eebc2b4409ae12605e82b2099eb1eaf22c7a8f5afbd',1412,'2026-12-21 17:37:40.648070');
INSERT INTO "files" VALUES('3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983',118,'2026-12-21 17:37:40.725613');
INSERT INTO "files" VALUES('479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71',293,'2026-12-21 17:37:40.726369');
INSERT INTO "files" VALUES('61e4034f331c00c3216c40672a31096e6d997c5e310c735156f1c2d0a5e8a0aa',2690,'2026-12-21 17:37:40.726992');
INSERT INTO "files" VALUES('6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c',221,'2026-12-21 17:37:40.727597');
INSERT INTO "files" VALUES('7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da',144,'2026-12-21 17:37:40.728249');
INSERT INTO "files" VALUES('8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377',220,'2026-12-21 17:37:40.728855');
INSERT INTO "files" VALUES('cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18',117,'2026-12-21 17:37:40.729887');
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
	finished_at DATETIME, 
	CONSTRAINT jobs_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE
);
INSERT INTO "jobs" VALUES(1,5,'MANIFEST_IMPORT','owner:5','{"force":[],"upload":"c1eb15a382fa9945ece6ed2bd617dcc692cc5454a650f32813434446a5617c33"}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:39.412771','{"step":"Storing products and pools","done":1,"total":1}',NULL,'["The signature was not checked: CHANDLERY_MANIFEST_CA is not set."]','{"pools_created":1,"pools_updated":0,"pools_deleted":0,"products_changed":1,"units_reclaimed":0,"shortfall":0,"entitlements_revoked":0,"forced":[],"distributor_uuid":"shop","exported_at":"2026-12-20T17:37:35+00:00"}','2026-12-21 17:37:39.397459','2026-12-21 17:37:39.516291');
INSERT INTO "jobs" VALUES(2,5,'REPOSITORY_PUBLISH','repository:1','{"repository_id":1,"number":null,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:39.900677','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":1}','2026-12-21 17:37:39.892731','2026-12-21 17:37:39.934649');
INSERT INTO "jobs" VALUES(3,5,'REPOSITORY_PUBLISH','repository:1','{"repository_id":1,"number":null,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:40.000975','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":2}','2026-12-21 17:37:39.991303','2026-12-21 17:37:40.025758');
INSERT INTO "jobs" VALUES(4,5,'REPOSITORY_SYNC','repository:2','{"repository_id":2,"mirror":false,"allow_mass_removal":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:40.295588','{"step":"Writing the version","done":1,"total":1}',NULL,'[]','{"version_id":5,"changed":true,"added":1,"removed":0}','2026-12-21 17:37:40.286333','2026-12-21 17:37:40.385191');
INSERT INTO "jobs" VALUES(5,5,'REPOSITORY_SYNC','repository:3','{"repository_id":3,"mirror":false,"allow_mass_removal":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:40.413712','{"step":"Writing the version","done":1,"total":1}',NULL,'[]','{"version_id":7,"changed":true,"added":1,"removed":0}','2026-12-21 17:37:40.405878','2026-12-21 17:37:40.551033');
INSERT INTO "jobs" VALUES(6,5,'REPOSITORY_PUBLISH','repository:2','{"repository_id":2,"number":0,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:40.598727',NULL,NULL,'[]','{"publication_id":3}','2026-12-21 17:37:40.588974','2026-12-21 17:37:40.652524');
INSERT INTO "jobs" VALUES(7,5,'REPOSITORY_PUBLISH','repository:2','{"repository_id":2,"number":1,"unless_published":false}',0,'CHANDLERY_ADMIN_TOKEN','SUCCEEDED',1,'2026-12-21 17:37:40.671385','{"step":"Writing metadata","done":1,"total":1}',NULL,'[]','{"publication_id":4}','2026-12-21 17:37:40.665201','2026-12-21 17:37:40.735636');
CREATE TABLE kept_certificates (
	owner_id INTEGER NOT NULL, 
	product_key TEXT NOT NULL, 
	certificate_id INTEGER NOT NULL, 
	says TEXT NOT NULL, 
	CONSTRAINT kept_certificates_pk PRIMARY KEY (owner_id, product_key), 
	CONSTRAINT kept_certificates_certificate_id_fk FOREIGN KEY(certificate_id) REFERENCES legacy_certificates (id), 
	CONSTRAINT kept_certificates_owner_id_product_key_fk FOREIGN KEY(owner_id, product_key) REFERENCES products (owner_id, "key") ON DELETE CASCADE
);
INSERT INTO "kept_certificates" VALUES(1,'300',3,'8deb6d5cd9801e0ff0dbaf9e5ced8f84cfd28753a601e470c1a4206a579596e1');
INSERT INTO "kept_certificates" VALUES(1,'400',4,'02e15921bdefa255321d418ff105d5b4e306a814a711fbb7a537994267318589');
INSERT INTO "kept_certificates" VALUES(1,'100',2,'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
INSERT INTO "kept_certificates" VALUES(1,'200',1,'cb4c19b278f647878f4420de5215b1a6003964c82c0ecb8a14164d86d825b674');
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
INSERT INTO "manifest_sources" VALUES(5,'http://127.0.0.1:38339/manifest.zip',NULL,'CHANDLERY_ADMIN_TOKEN',1,NULL);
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
INSERT INTO "manifests" VALUES(1,'0b5e55ed-0000-4000-8000-00000000c0de','Harbour','2015-03-04 05:06:07.000000','2026-12-21 17:37:39.206877',NULL);
INSERT INTO "manifests" VALUES(5,'shop','Harbour','2026-12-20 17:37:35.000000','2026-12-21 17:37:39.480041','14ee3c54732057ae462fab815fa10704574e58d2344dfa0a0eda23098208f712');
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
INSERT INTO "owner_files" VALUES(5,'sealed:c1eb15a382fa9945ece6ed2bd617dcc692cc5454a650f32813434446a5617c33','7614f550fed48e8aaccfb09e7223d7a950e3cf3c2390bc50368e967cd913788d',1293,'2026-12-21 17:37:39.395687');
INSERT INTO "owner_files" VALUES(5,'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d','0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,'2026-12-21 17:37:39.836146');
INSERT INTO "owner_files" VALUES(5,'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389','a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,'2026-12-21 17:37:39.952757');
CREATE TABLE owners (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	"key" TEXT NOT NULL, 
	display_name TEXT NOT NULL, 
	parent_id INTEGER, 
	lineage TEXT NOT NULL, 
	search_text TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT owners_parent_id_fk FOREIGN KEY(parent_id) REFERENCES owners (id), 
	CONSTRAINT owners_key_uq UNIQUE ("key")
);
INSERT INTO "owners" VALUES(1,'acme','Acme Ltd',NULL,'/1/','acme
acme ltd','2015-03-04 05:06:07.000000');
INSERT INTO "owners" VALUES(2,'solo','Solo Ltd',NULL,'/2/','solo
solo ltd','2015-03-04 05:06:07.000000');
INSERT INTO "owners" VALUES(3,'eu','Eu Ltd',1,'/1/3/','eu
eu ltd','2015-03-04 05:06:07.000000');
INSERT INTO "owners" VALUES(4,'berlin','Berlin Ltd',3,'/1/3/4/','berlin
berlin ltd','2015-03-04 05:06:07.000000');
INSERT INTO "owners" VALUES(5,'shop','shop',NULL,'/5/','shop
shop','2026-12-21 17:37:39.328378');
INSERT INTO "owners" VALUES(6,'branch','branch',5,'/5/6/','branch
branch','2026-12-21 17:37:39.349209');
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
	legacy_id TEXT, 
	CONSTRAINT pools_quantities_ck CHECK (granted >= 0 AND delegated >= 0 AND consumed >= 0), 
	CONSTRAINT pools_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT pools_parent_id_fk FOREIGN KEY(parent_id) REFERENCES pools (id), 
	CONSTRAINT pools_top_id_fk FOREIGN KEY(top_id) REFERENCES pools (id)
);
INSERT INTO "pools" VALUES(1,1,NULL,NULL,'IMPORTED',NULL,0,0,'DATACENTER','GUEST','2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,'{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-DATACENTER','of-subscription-2','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrKWPj3_JeX7NFsVX0hpk9lSyDjYLZZJRjm0_1MbhMaVfxaIQikLcDL5HG3ASC8C4oGK7CRZP8eIavJIrVgF6fgq5HtmF7ONA5gepXVitJvYgbybL443oBDNOdgKWR3oZwtjPOsswTmBv4LBL9tLuxXBchNG09iBAaHZ34PWqLBZCnN1hTp6ICzAAKuUFDhqKt7U5P11yKjt_qOWcZfh6XWy_8p59wUqKyH-peu7tMD9QU9azCcax3noWqPOIHdokuDOvACgaPTsZG8g0KDTEW4vIJhE-UM3P4OPWZH_aLQ0i2o30=','acme-DATACENTER');
INSERT INTO "pools" VALUES(2,1,NULL,NULL,'IMPORTED',20,0,5,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,'[{"product_id":"100","name":"Acme OS","type":"OS"}]','{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-SERVER','of-subscription-1','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrKWPjmntq6Tje0H1Hgxzkaq4YyhtZtEeCDczha212yZcy5bw3jn1oeeH8qn0cu4Di2HlBW4WEmcjaEOGEjjScbA3EZlAM6t4trw5Hp0dliqDns9VnAb65VR9OmPyxPXZKlBNhAy5cdZtpyLtAQqL5_0Z24dylb48sHfsl7Gv9-9ZlkOVKBfgVs9cIgbmZRox175vzGtbX0Mx4bJNSuAGy7qbN1ds-gnG5v3WU6hBUE7iD_GCOhInR11qMx6RdKY_lHmAXaNzFkeargW-stWy3K7LpYZdeiKESnuYjZ7Wzi2v1V8c=','acme-SERVER');
INSERT INTO "pools" VALUES(3,1,NULL,NULL,'CUSTOM',NULL,0,1,'GUEST',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000','{"virt_only":"true"}',NULL,NULL,'C-1','A-2','O-3','c-1
a-2
o-3',NULL,NULL,NULL,NULL,'pool-3');
INSERT INTO "pools" VALUES(4,2,NULL,NULL,'CUSTOM',2,0,0,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,NULL,'C-1','A-2','O-3','c-1
a-2
o-3',NULL,NULL,NULL,NULL,'solo-SERVER');
INSERT INTO "pools" VALUES(5,3,NULL,NULL,'CUSTOM',4,0,1,'SERVER',NULL,'2015-01-01 08:30:15.250000','2099-12-31 23:59:59.000000',NULL,NULL,'{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}','C-1','A-2','O-3','c-1
a-2
o-3','upstream-SERVER','of-subscription-3','0b5e55ed-0000-4000-8000-00000000c0de','gAAAAABrKWPjsQRClSKpuNt9a7t4_YqrIGmrBx4AWvC9UtWFFKk1TMljzdhMyUWtdS-EQ56FUYvPnnEQc3cp3OUHwuZW_PHQcsu_DRKagOwtZFp2FtGUA7VT-guDW1pkqLYv29O0SQXuHcg3jtp1ag3IO8fHcjsRwhKZYBMX4tPDChEJVm7_QM3_jmJZ1XS6_bn3YfllEUl1AZeWniJ0MkFa04cpn5jVuxtx5DSqUxxHIiZOGxy_ZvDCkB1lGEIYTsQK_U6l6_fjQr7pNOM9RhnkhJoW3cmK0P3j3pYl_edJxArj7MOmRA0=','eu-SERVER');
INSERT INTO "pools" VALUES(6,5,NULL,NULL,'IMPORTED',10,0,0,'sku',NULL,'2026-11-21 17:37:35.000000','2027-12-21 17:37:35.000000',NULL,NULL,NULL,NULL,NULL,NULL,'','pool-of-entitlement-sku','entitlement-sku','shop',NULL,NULL);
INSERT INTO "pools" VALUES(7,5,NULL,NULL,'CUSTOM',10,4,1,'toolbox',NULL,'2026-12-21 17:37:39.000000','2027-12-21 17:37:39.000000',NULL,NULL,NULL,NULL,NULL,NULL,'',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "pools" VALUES(8,6,7,7,'SPLIT',4,0,0,'toolbox',NULL,'2026-12-21 17:37:39.000000','2027-12-21 17:37:39.000000',NULL,NULL,NULL,NULL,NULL,NULL,'',NULL,NULL,NULL,NULL,NULL);
CREATE TABLE product_contents (
	product_instance_id INTEGER NOT NULL, 
	content_set_instance_id INTEGER NOT NULL, 
	CONSTRAINT product_contents_pk PRIMARY KEY (product_instance_id, content_set_instance_id), 
	CONSTRAINT product_contents_content_set_instance_id_fk FOREIGN KEY(content_set_instance_id) REFERENCES content_set_instances (id), 
	CONSTRAINT product_contents_product_instance_id_fk FOREIGN KEY(product_instance_id) REFERENCES product_instances (id) ON DELETE CASCADE
);
INSERT INTO "product_contents" VALUES(7,1);
INSERT INTO "product_contents" VALUES(2,4);
INSERT INTO "product_contents" VALUES(2,3);
INSERT INTO "product_contents" VALUES(3,2);
INSERT INTO "product_contents" VALUES(8,5);
INSERT INTO "product_contents" VALUES(9,6);
CREATE TABLE product_instances (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	fingerprint TEXT NOT NULL, 
	data TEXT NOT NULL, 
	search_text TEXT NOT NULL, 
	CONSTRAINT product_instances_fingerprint_uq UNIQUE (fingerprint)
);
INSERT INTO "product_instances" VALUES(1,'26f6e0bceda14cf64ae6185d116b77468dfcc9b91d1221dcf14d17582637dc5c','{"id":"400","multiplier":1,"name":"Add-on"}','400
add-on');
INSERT INTO "product_instances" VALUES(2,'54df0bc809f16cb0d7601eaa7fe2bf47d04a32eb13edaee5ee57345d32ea03ae','{"attributes":{"arch":"x86_64","version":"7.1"},"contents":[{"enabled":true,"fingerprint":"e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f","id":"1"},{"enabled":false,"fingerprint":"8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82","id":"2"}],"id":"100","multiplier":1,"name":"Harbour OS ⚓🚢"}','100
harbour os ⚓🚢');
INSERT INTO "product_instances" VALUES(3,'7084bc6f5caf8c889660b3f9a61d87acb4fca525979733bd1140a8b2545298fb','{"contents":[{"enabled":true,"fingerprint":"59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b","id":"3"}],"id":"200","multiplier":1,"name":"Guest OS"}','200
guest os');
INSERT INTO "product_instances" VALUES(4,'92c8b69025733444a3eff8d0172cd90c272ac7b64963600d50c00b551b2532e9','{"attributes":{"vcpu":"4"},"id":"GUEST","multiplier":1,"name":"Guests"}','guest
guests');
INSERT INTO "product_instances" VALUES(5,'a47ce11a5d437bcb5bffbb0797017e08b4740fdf941e73e14aa4e7f916123220','{"attributes":{"sockets":"2","type":"MKT"},"dependentProductIds":["400"],"id":"SERVER","multiplier":2,"name":"Server"}','server
server');
INSERT INTO "product_instances" VALUES(6,'c35b23b85614c156b8e6d1a11cdf86a6f590e60a1bc7ffa0c3f3da27adeaa594','{"attributes":{"type":"MKT","virt_limit":"unlimited"},"id":"DATACENTER","multiplier":1,"name":"Data centre"}','datacenter
data centre');
INSERT INTO "product_instances" VALUES(7,'fa68dc2ee137d4fc2f6f9abe22c94ee7b93b132aa998f5a3675d80fe82c23843','{"contents":[{"enabled":true,"fingerprint":"395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59","id":"4"}],"id":"300","multiplier":1,"name":"Tools"}','300
tools');
INSERT INTO "product_instances" VALUES(8,'4a3396f5b79c04b0d41c81594360b496768c00c400b52a3027a5e91af185f042','{"contents":[{"enabled":true,"fingerprint":"bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1","id":"1"}],"id":"sku","multiplier":1,"name":"Product sku"}','sku
product sku');
INSERT INTO "product_instances" VALUES(9,'63d1d55fa569ae0b0e1d5f69984076007b23bba4dab8d29cfd4316e7a6c8fbec','{"contents":[{"enabled":true,"fingerprint":"32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189","id":"tools"}],"id":"toolbox","multiplier":1,"name":"toolbox"}','toolbox
toolbox');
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
CREATE TABLE publications (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	version_id INTEGER NOT NULL, 
	owner_id INTEGER NOT NULL, 
	repository_id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT publications_version_id_fk FOREIGN KEY(version_id) REFERENCES versions (id) ON DELETE CASCADE
);
INSERT INTO "publications" VALUES(1,2,5,1,1,'2026-12-21 17:37:39.926201');
INSERT INTO "publications" VALUES(2,3,5,1,2,'2026-12-21 17:37:40.020757');
INSERT INTO "publications" VALUES(3,4,5,2,0,'2026-12-21 17:37:40.642400');
INSERT INTO "publications" VALUES(4,5,5,2,1,'2026-12-21 17:37:40.724878');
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
INSERT INTO "published_files" VALUES(3,'repodata/5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10-primary.xml.gz','5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10',135);
INSERT INTO "published_files" VALUES(3,'repodata/c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7-filelists.xml.gz','c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7',124);
INSERT INTO "published_files" VALUES(3,'repodata/65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2-other.xml.gz','65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2',125);
INSERT INTO "published_files" VALUES(3,'repodata/repomd.xml','c896a7cf03aa7d0bbf877eebc2b4409ae12605e82b2099eb1eaf22c7a8f5afbd',1412);
INSERT INTO "published_files" VALUES(4,'repodata/479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71-primary.xml.gz','479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71',293);
INSERT INTO "published_files" VALUES(4,'repodata/6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c-filelists.xml.gz','6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c',221);
INSERT INTO "published_files" VALUES(4,'repodata/8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377-other.xml.gz','8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377',220);
INSERT INTO "published_files" VALUES(4,'repodata/7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da-updateinfo.xml.gz','7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da',144);
INSERT INTO "published_files" VALUES(4,'repodata/cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18-comps.xml','cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18',117);
INSERT INTO "published_files" VALUES(4,'repodata/3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983-modules.yaml.gz','3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983',118);
INSERT INTO "published_files" VALUES(4,'repodata/repomd.xml','61e4034f331c00c3216c40672a31096e6d997c5e310c735156f1c2d0a5e8a0aa',2690);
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
	sealed_credentials TEXT, 
	CONSTRAINT remotes_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT remotes_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE SET NULL
);
INSERT INTO "remotes" VALUES(1,5,2,0,'ON_DEMAND','http://127.0.0.1:37029/',NULL,'CHANDLERY_ADMIN_TOKEN',1,'gAAAAABrKWPko0e0u07WdhD01ylyatiW4M0Z57EZyPE3qn74Mh2O2f2LAlsoj2aV5gwGcWxMkjbuObHk1abMf4fW6DA_wK-FwIeu5WLpSkkMJJovryoORME=');
INSERT INTO "remotes" VALUES(2,5,3,0,'ON_DEMAND','http://127.0.0.1:37029/',NULL,'CHANDLERY_ADMIN_TOKEN',1,'gAAAAABrKWPktzEWi6sANgYVpooYwoyUvM_7iYd5xew5uMzAvckrFokXbVdMhq3DiZN9qen9iOnuAx4h2nqmEjCoB89KAcf7VCLsNECEd88m8uDN0MneAow=');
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
	last_sync JSON, 
	CONSTRAINT repositories_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id), 
	CONSTRAINT repositories_owner_id_name_uq UNIQUE (owner_id, name)
);
INSERT INTO "repositories" VALUES(1,5,'tools',NULL,'FILE','tools',2,3,NULL,NULL);
INSERT INTO "repositories" VALUES(2,5,'rpms',NULL,'RPM','rpms',1,2,NULL,'{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"remote":1,"policy":"ON_DEMAND","number":1,"exact":true}');
INSERT INTO "repositories" VALUES(3,5,'twin',NULL,'RPM','twin',1,2,NULL,'{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"remote":2,"policy":"ON_DEMAND","number":1,"exact":true}');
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
	last_refusal TEXT, 
	CONSTRAINT schedules_owner_id_fk FOREIGN KEY(owner_id) REFERENCES owners (id) ON DELETE CASCADE, 
	CONSTRAINT schedules_repository_id_fk FOREIGN KEY(repository_id) REFERENCES repositories (id) ON DELETE CASCADE
);
INSERT INTO "schedules" VALUES(1,5,2,'SYNC','0 0 29 2 *',0,0,'9000-01-01 00:00:00.000000',NULL,NULL);
CREATE TABLE superseded (
	distribution_id INTEGER NOT NULL, 
	publication_id INTEGER NOT NULL, 
	served_until DATETIME NOT NULL, 
	CONSTRAINT superseded_pk PRIMARY KEY (distribution_id, publication_id), 
	CONSTRAINT superseded_distribution_id_fk FOREIGN KEY(distribution_id) REFERENCES distributions (id) ON DELETE CASCADE, 
	CONSTRAINT superseded_publication_id_fk FOREIGN KEY(publication_id) REFERENCES publications (id) ON DELETE CASCADE
);
INSERT INTO "superseded" VALUES(2,3,'2026-12-21 18:37:40.732160');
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
INSERT INTO "tokens" VALUES(1,NULL,'saved','SUPERADMIN','c7556b377815ca0f03fbdbe189485f5e590cee92c22a915f4b7e59a13fffd34f',NULL,'2026-12-21 17:37:39.768190');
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
INSERT INTO "units" VALUES(1,5,0,'hello.txt','sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d',7,NULL,NULL,'2026-12-21 17:37:39.853228');
INSERT INTO "units" VALUES(2,5,0,'hello.txt','sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389',7,NULL,NULL,'2026-12-21 17:37:39.962247');
INSERT INTO "units" VALUES(3,5,0,'saw.rpm','sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1',NULL,2,NULL,'2026-12-21 17:37:40.358405');
INSERT INTO "units" VALUES(4,5,1,'sharpen','sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a',NULL,2,NULL,'2026-12-21 17:37:40.365605');
INSERT INTO "units" VALUES(5,5,2,'sharpen','sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9',NULL,2,NULL,'2026-12-21 17:37:40.370354');
INSERT INTO "units" VALUES(6,5,4,'sharpen:one:1:c0ffee00:noarch','sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc',NULL,2,NULL,'2026-12-21 17:37:40.376494');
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
INSERT INTO "versions" VALUES(1,1,0,-1,0,0,0,0,0,NULL,0,'2026-12-21 17:37:39.783467');
INSERT INTO "versions" VALUES(2,1,1,0,1,1,0,1,0,NULL,0,'2026-12-21 17:37:39.870841');
INSERT INTO "versions" VALUES(3,1,2,1,1,1,1,2,1,'{"stage":"stable"}',0,'2026-12-21 17:37:39.978258');
INSERT INTO "versions" VALUES(4,2,0,-1,0,0,0,0,0,NULL,0,'2026-12-21 17:37:40.270968');
INSERT INTO "versions" VALUES(5,2,1,0,1,1,0,4,0,NULL,0,'2026-12-21 17:37:40.382494');
INSERT INTO "versions" VALUES(6,3,0,-1,0,0,0,0,0,NULL,0,'2026-12-21 17:37:40.395246');
INSERT INTO "versions" VALUES(7,3,1,0,1,1,0,4,0,NULL,0,'2026-12-21 17:37:40.545185');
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('details',4);
INSERT INTO "sqlite_sequence" VALUES('owners',6);
INSERT INTO "sqlite_sequence" VALUES('events',41);
INSERT INTO "sqlite_sequence" VALUES('content_set_instances',6);
INSERT INTO "sqlite_sequence" VALUES('product_instances',9);
INSERT INTO "sqlite_sequence" VALUES('content_sets',11);
INSERT INTO "sqlite_sequence" VALUES('products',14);
INSERT INTO "sqlite_sequence" VALUES('legacy_certificates',4);
INSERT INTO "sqlite_sequence" VALUES('pools',8);
INSERT INTO "sqlite_sequence" VALUES('activation_keys',2);
INSERT INTO "sqlite_sequence" VALUES('environments',1);
INSERT INTO "sqlite_sequence" VALUES('consumers',4);
INSERT INTO "sqlite_sequence" VALUES('entitlements',5);
INSERT INTO "sqlite_sequence" VALUES('jobs',7);
INSERT INTO "sqlite_sequence" VALUES('tokens',1);
INSERT INTO "sqlite_sequence" VALUES('repositories',3);
INSERT INTO "sqlite_sequence" VALUES('versions',7);
INSERT INTO "sqlite_sequence" VALUES('distributions',2);
INSERT INTO "sqlite_sequence" VALUES('units',14);
INSERT INTO "sqlite_sequence" VALUES('publications',4);
INSERT INTO "sqlite_sequence" VALUES('remotes',2);
INSERT INTO "sqlite_sequence" VALUES('schedules',1);
COMMIT;
