--
-- PostgreSQL database dump
--


-- Dumped from database version 16.15
-- Dumped by pg_dump version 16.15

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: procrastinate_job_event_type; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.procrastinate_job_event_type AS ENUM (
    'deferred',
    'started',
    'deferred_for_retry',
    'failed',
    'succeeded',
    'cancelled',
    'abort_requested',
    'aborted',
    'scheduled',
    'retried'
);


--
-- Name: procrastinate_job_status; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.procrastinate_job_status AS ENUM (
    'todo',
    'doing',
    'succeeded',
    'failed',
    'cancelled',
    'aborting',
    'aborted'
);


--
-- Name: procrastinate_job_to_defer_v1; Type: TYPE; Schema: public; Owner: -
--

CREATE TYPE public.procrastinate_job_to_defer_v1 AS (
	queue_name character varying,
	task_name character varying,
	priority integer,
	lock text,
	queueing_lock text,
	args jsonb,
	scheduled_at timestamp with time zone
);


--
-- Name: procrastinate_cancel_job_v1(bigint, boolean, boolean); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_cancel_job_v1(job_id bigint, abort boolean, delete_job boolean) RETURNS bigint
    LANGUAGE plpgsql
    AS $$
DECLARE
    _job_id bigint;
BEGIN
    IF delete_job THEN
        DELETE FROM procrastinate_jobs
        WHERE id = job_id AND status = 'todo'
        RETURNING id INTO _job_id;
    END IF;
    IF _job_id IS NULL THEN
        IF abort THEN
            UPDATE procrastinate_jobs
            SET abort_requested = true,
                status = CASE status
                    WHEN 'todo' THEN 'cancelled'::procrastinate_job_status ELSE status
                END
            WHERE id = job_id AND status IN ('todo', 'doing')
            RETURNING id INTO _job_id;
        ELSE
            UPDATE procrastinate_jobs
            SET status = 'cancelled'::procrastinate_job_status
            WHERE id = job_id AND status = 'todo'
            RETURNING id INTO _job_id;
        END IF;
    END IF;
    RETURN _job_id;
END;
$$;


--
-- Name: procrastinate_defer_jobs_v1(public.procrastinate_job_to_defer_v1[]); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_defer_jobs_v1(jobs public.procrastinate_job_to_defer_v1[]) RETURNS bigint[]
    LANGUAGE plpgsql
    AS $$
DECLARE
    job_ids bigint[];
BEGIN
    WITH inserted_jobs AS (
        INSERT INTO procrastinate_jobs (queue_name, task_name, priority, lock, queueing_lock, args, scheduled_at)
        SELECT (job).queue_name,
               (job).task_name,
               (job).priority,
               (job).lock,
               (job).queueing_lock,
               (job).args,
               (job).scheduled_at
        FROM unnest(jobs) AS job
        RETURNING id
    )
    SELECT array_agg(id) FROM inserted_jobs INTO job_ids;

    RETURN job_ids;
END;
$$;


--
-- Name: procrastinate_defer_periodic_job_v2(character varying, character varying, character varying, character varying, integer, character varying, bigint, jsonb); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_defer_periodic_job_v2(_queue_name character varying, _lock character varying, _queueing_lock character varying, _task_name character varying, _priority integer, _periodic_id character varying, _defer_timestamp bigint, _args jsonb) RETURNS bigint
    LANGUAGE plpgsql
    AS $$
DECLARE
	_job_id bigint;
	_defer_id bigint;
BEGIN
    INSERT
        INTO procrastinate_periodic_defers (task_name, periodic_id, defer_timestamp)
        VALUES (_task_name, _periodic_id, _defer_timestamp)
        ON CONFLICT DO NOTHING
        RETURNING id into _defer_id;

    IF _defer_id IS NULL THEN
        RETURN NULL;
    END IF;

    UPDATE procrastinate_periodic_defers
        SET job_id = (
            SELECT COALESCE((
                SELECT unnest(procrastinate_defer_jobs_v1(
                    ARRAY[
                        ROW(
                            _queue_name,
                            _task_name,
                            _priority,
                            _lock,
                            _queueing_lock,
                            _args,
                            NULL::timestamptz
                        )
                    ]::procrastinate_job_to_defer_v1[]
                ))
            ), NULL)
        )
        WHERE id = _defer_id
        RETURNING job_id INTO _job_id;

    DELETE
        FROM procrastinate_periodic_defers
        USING (
            SELECT id
            FROM procrastinate_periodic_defers
            WHERE procrastinate_periodic_defers.task_name = _task_name
            AND procrastinate_periodic_defers.periodic_id = _periodic_id
            AND procrastinate_periodic_defers.defer_timestamp < _defer_timestamp
            ORDER BY id
            FOR UPDATE
        ) to_delete
        WHERE procrastinate_periodic_defers.id = to_delete.id;

    RETURN _job_id;
END;
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: procrastinate_jobs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.procrastinate_jobs (
    id bigint NOT NULL,
    queue_name character varying(128) NOT NULL,
    task_name character varying(128) NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    lock text,
    queueing_lock text,
    args jsonb DEFAULT '{}'::jsonb NOT NULL,
    status public.procrastinate_job_status DEFAULT 'todo'::public.procrastinate_job_status NOT NULL,
    scheduled_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    abort_requested boolean DEFAULT false NOT NULL,
    worker_id bigint,
    CONSTRAINT check_not_todo_abort_requested CHECK ((NOT ((status = 'todo'::public.procrastinate_job_status) AND (abort_requested = true))))
);


--
-- Name: procrastinate_fetch_job_v2(character varying[], bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_fetch_job_v2(target_queue_names character varying[], p_worker_id bigint) RETURNS public.procrastinate_jobs
    LANGUAGE plpgsql
    AS $$
DECLARE
	found_jobs procrastinate_jobs;
BEGIN
    WITH candidate AS (
        SELECT jobs.*
            FROM procrastinate_jobs AS jobs
            WHERE
                -- reject the job if its lock has earlier or higher priority jobs
                NOT EXISTS (
                    SELECT 1
                        FROM procrastinate_jobs AS other_jobs
                        WHERE
                            jobs.lock IS NOT NULL
                            AND other_jobs.lock = jobs.lock
                            AND (
                                -- job with same lock is already running
                                other_jobs.status = 'doing'
                                OR
                                -- job with same lock is waiting and has higher priority (or same priority but was queued first)
                                (
                                    other_jobs.status = 'todo'
                                    AND (
                                        other_jobs.priority > jobs.priority
                                        OR (
                                        other_jobs.priority = jobs.priority
                                        AND other_jobs.id < jobs.id
                                        )
                                    )
                                )
                            )
                )
                AND jobs.status = 'todo'
                AND (target_queue_names IS NULL OR jobs.queue_name = ANY( target_queue_names ))
                AND (jobs.scheduled_at IS NULL OR jobs.scheduled_at <= now())
            ORDER BY jobs.priority DESC, jobs.id ASC LIMIT 1
            FOR UPDATE OF jobs SKIP LOCKED
    )
    UPDATE procrastinate_jobs
        SET status = 'doing', worker_id = p_worker_id
        FROM candidate
        WHERE procrastinate_jobs.id = candidate.id
        RETURNING procrastinate_jobs.* INTO found_jobs;

 RETURN found_jobs;
END;
$$;


--
-- Name: procrastinate_finish_job_v1(bigint, public.procrastinate_job_status, boolean); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_finish_job_v1(job_id bigint, end_status public.procrastinate_job_status, delete_job boolean) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    _job_id bigint;
BEGIN
    IF end_status NOT IN ('succeeded', 'failed', 'aborted') THEN
        RAISE 'End status should be either "succeeded", "failed" or "aborted" (job id: %)', job_id;
    END IF;
    IF delete_job THEN
        DELETE FROM procrastinate_jobs
        WHERE id = job_id AND status IN ('todo', 'doing')
        RETURNING id INTO _job_id;
    ELSE
        UPDATE procrastinate_jobs
        SET status = end_status,
            abort_requested = false,
            attempts = CASE status
                WHEN 'doing' THEN attempts + 1 ELSE attempts
            END
        WHERE id = job_id AND status IN ('todo', 'doing')
        RETURNING id INTO _job_id;
    END IF;
    IF _job_id IS NULL THEN
        RAISE 'Job was not found or not in "doing" or "todo" status (job id: %)', job_id;
    END IF;
END;
$$;


--
-- Name: procrastinate_notify_queue_abort_job_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_notify_queue_abort_job_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    payload TEXT;
BEGIN
    SELECT json_build_object('type', 'abort_job_requested', 'job_id', NEW.id)::text INTO payload;
	PERFORM pg_notify('procrastinate_queue_v1#' || NEW.queue_name, payload);
	PERFORM pg_notify('procrastinate_any_queue_v1', payload);
	RETURN NEW;
END;
$$;


--
-- Name: procrastinate_notify_queue_job_inserted_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_notify_queue_job_inserted_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    payload TEXT;
BEGIN
    SELECT json_build_object('type', 'job_inserted', 'job_id', NEW.id)::text INTO payload;
	PERFORM pg_notify('procrastinate_queue_v1#' || NEW.queue_name, payload);
	PERFORM pg_notify('procrastinate_any_queue_v1', payload);
	RETURN NEW;
END;
$$;


--
-- Name: procrastinate_prune_stalled_workers_v1(double precision); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_prune_stalled_workers_v1(seconds_since_heartbeat double precision) RETURNS TABLE(worker_id bigint)
    LANGUAGE plpgsql
    AS $$
BEGIN
    RETURN QUERY
    DELETE FROM procrastinate_workers
    WHERE last_heartbeat < NOW() - (seconds_since_heartbeat || 'SECOND')::INTERVAL
    RETURNING procrastinate_workers.id;
END;
$$;


--
-- Name: procrastinate_register_worker_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_register_worker_v1() RETURNS TABLE(worker_id bigint)
    LANGUAGE plpgsql
    AS $$
BEGIN
    RETURN QUERY
    INSERT INTO procrastinate_workers DEFAULT VALUES
    RETURNING procrastinate_workers.id;
END;
$$;


--
-- Name: procrastinate_retry_job_v1(bigint, timestamp with time zone, integer, character varying, character varying); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_retry_job_v1(job_id bigint, retry_at timestamp with time zone, new_priority integer, new_queue_name character varying, new_lock character varying) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    _job_id bigint;
    _abort_requested boolean;
BEGIN
    SELECT abort_requested FROM procrastinate_jobs
    WHERE id = job_id AND status = 'doing'
    FOR UPDATE
    INTO _abort_requested;
    IF _abort_requested THEN
        UPDATE procrastinate_jobs
        SET status = 'failed'::procrastinate_job_status
        WHERE id = job_id AND status = 'doing'
        RETURNING id INTO _job_id;
    ELSE
        UPDATE procrastinate_jobs
        SET status = 'todo'::procrastinate_job_status,
            attempts = attempts + 1,
            scheduled_at = retry_at,
            priority = COALESCE(new_priority, priority),
            queue_name = COALESCE(new_queue_name, queue_name),
            lock = COALESCE(new_lock, lock)
        WHERE id = job_id AND status = 'doing'
        RETURNING id INTO _job_id;
    END IF;

    IF _job_id IS NULL THEN
        RAISE 'Job was not found or not in "doing" status (job id: %)', job_id;
    END IF;
END;
$$;


--
-- Name: procrastinate_retry_job_v2(bigint, timestamp with time zone, integer, character varying, character varying); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_retry_job_v2(job_id bigint, retry_at timestamp with time zone, new_priority integer, new_queue_name character varying, new_lock character varying) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    _job_id bigint;
    _abort_requested boolean;
    _current_status procrastinate_job_status;
BEGIN
    SELECT status, abort_requested FROM procrastinate_jobs
    WHERE id = job_id AND status IN ('doing', 'failed')
    FOR UPDATE
    INTO _current_status, _abort_requested;
    IF _current_status = 'doing' AND _abort_requested THEN
        UPDATE procrastinate_jobs
        SET status = 'failed'::procrastinate_job_status
        WHERE id = job_id AND status = 'doing'
        RETURNING id INTO _job_id;
    ELSE
        UPDATE procrastinate_jobs
        SET status = 'todo'::procrastinate_job_status,
            attempts = attempts + 1,
            scheduled_at = retry_at,
            priority = COALESCE(new_priority, priority),
            queue_name = COALESCE(new_queue_name, queue_name),
            lock = COALESCE(new_lock, lock)
        WHERE id = job_id AND status IN ('doing', 'failed')
        RETURNING id INTO _job_id;
    END IF;

    IF _job_id IS NULL THEN
        RAISE 'Job was not found or has an invalid status to retry (job id: %)', job_id;
    END IF;

END;
$$;


--
-- Name: procrastinate_trigger_abort_requested_events_procedure_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_trigger_abort_requested_events_procedure_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO procrastinate_events(job_id, type)
        VALUES (NEW.id, 'abort_requested'::procrastinate_job_event_type);
    RETURN NEW;
END;
$$;


--
-- Name: procrastinate_trigger_function_scheduled_events_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_trigger_function_scheduled_events_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO procrastinate_events(job_id, type, at)
        VALUES (NEW.id, 'scheduled'::procrastinate_job_event_type, NEW.scheduled_at);

	RETURN NEW;
END;
$$;


--
-- Name: procrastinate_trigger_function_status_events_insert_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_trigger_function_status_events_insert_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO procrastinate_events(job_id, type)
        VALUES (NEW.id, 'deferred'::procrastinate_job_event_type);
	RETURN NEW;
END;
$$;


--
-- Name: procrastinate_trigger_function_status_events_update_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_trigger_function_status_events_update_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    WITH t AS (
        SELECT CASE
            WHEN OLD.status = 'todo'::procrastinate_job_status
                AND NEW.status = 'doing'::procrastinate_job_status
                THEN 'started'::procrastinate_job_event_type
            WHEN OLD.status = 'doing'::procrastinate_job_status
                AND NEW.status = 'todo'::procrastinate_job_status
                THEN 'deferred_for_retry'::procrastinate_job_event_type
            WHEN OLD.status = 'doing'::procrastinate_job_status
                AND NEW.status = 'failed'::procrastinate_job_status
                THEN 'failed'::procrastinate_job_event_type
            WHEN OLD.status = 'doing'::procrastinate_job_status
                AND NEW.status = 'succeeded'::procrastinate_job_status
                THEN 'succeeded'::procrastinate_job_event_type
            WHEN OLD.status = 'todo'::procrastinate_job_status
                AND (
                    NEW.status = 'cancelled'::procrastinate_job_status
                    OR NEW.status = 'failed'::procrastinate_job_status
                    OR NEW.status = 'succeeded'::procrastinate_job_status
                )
                THEN 'cancelled'::procrastinate_job_event_type
            WHEN OLD.status = 'doing'::procrastinate_job_status
                AND NEW.status = 'aborted'::procrastinate_job_status
                THEN 'aborted'::procrastinate_job_event_type
            WHEN OLD.status = 'failed'::procrastinate_job_status
                AND NEW.status = 'todo'::procrastinate_job_status
                THEN 'retried'::procrastinate_job_event_type
            ELSE NULL
        END as event_type
    )
    INSERT INTO procrastinate_events(job_id, type)
        SELECT NEW.id, t.event_type
        FROM t
        WHERE t.event_type IS NOT NULL;
	RETURN NEW;
END;
$$;


--
-- Name: procrastinate_unlink_periodic_defers_v1(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_unlink_periodic_defers_v1() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE procrastinate_periodic_defers
    SET job_id = NULL
    WHERE job_id = OLD.id;
    RETURN OLD;
END;
$$;


--
-- Name: procrastinate_unregister_worker_v1(bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_unregister_worker_v1(worker_id bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM procrastinate_workers
    WHERE id = worker_id;
END;
$$;


--
-- Name: procrastinate_update_heartbeat_v1(bigint); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.procrastinate_update_heartbeat_v1(worker_id bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE procrastinate_workers
    SET last_heartbeat = NOW()
    WHERE id = worker_id;
END;
$$;


--
-- Name: activation_key_pools; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.activation_key_pools (
    activation_key_id bigint NOT NULL,
    pool_id bigint NOT NULL,
    quantity bigint NOT NULL
);


--
-- Name: activation_key_products; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.activation_key_products (
    activation_key_id bigint NOT NULL,
    product_key text NOT NULL COLLATE pg_catalog."C",
    owner_id bigint NOT NULL
);


--
-- Name: activation_keys; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.activation_keys (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    description text
);


--
-- Name: activation_keys_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.activation_keys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: activation_keys_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.activation_keys_id_seq OWNED BY public.activation_keys.id;


--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: authorities; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.authorities (
    id integer NOT NULL,
    certificate text NOT NULL,
    sealed_key text NOT NULL
);


--
-- Name: consumers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.consumers (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    uuid text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    secret_hash text,
    environment_id bigint,
    installed_products json,
    search_text text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: consumers_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.consumers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: consumers_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.consumers_id_seq OWNED BY public.consumers.id;


--
-- Name: content_set_instances; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.content_set_instances (
    id bigint NOT NULL,
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    data text NOT NULL,
    search_text text NOT NULL
);


--
-- Name: content_set_instances_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.content_set_instances_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: content_set_instances_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.content_set_instances_id_seq OWNED BY public.content_set_instances.id;


--
-- Name: content_sets; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.content_sets (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    instance_id bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    own boolean DEFAULT false NOT NULL,
    listed boolean DEFAULT false NOT NULL,
    lent boolean DEFAULT false NOT NULL
);


--
-- Name: content_sets_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.content_sets_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: content_sets_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.content_sets_id_seq OWNED BY public.content_sets.id;


--
-- Name: details; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.details (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    touched_at timestamp with time zone NOT NULL,
    format text NOT NULL,
    key text NOT NULL,
    name text,
    arch text,
    version text,
    series text COLLATE pg_catalog."C",
    sort_key bytea,
    facts text NOT NULL,
    document bytea NOT NULL,
    filelists bytea,
    other bytea
);


--
-- Name: details_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.details_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: details_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.details_id_seq OWNED BY public.details.id;


--
-- Name: distributions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.distributions (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    base_path text NOT NULL COLLATE pg_catalog."C",
    access text NOT NULL,
    content_key text COLLATE pg_catalog."C",
    publication_id bigint,
    repository_id bigint
);


--
-- Name: distributions_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.distributions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: distributions_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.distributions_id_seq OWNED BY public.distributions.id;


--
-- Name: earlier_listings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.earlier_listings (
    unit_id bigint NOT NULL,
    remote_id bigint NOT NULL,
    reference text
);


--
-- Name: entitlements; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.entitlements (
    id bigint NOT NULL,
    consumer_id bigint NOT NULL,
    pool_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    quantity bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    legacy_id text,
    CONSTRAINT entitlements_quantity_ck CHECK ((quantity > 0))
);


--
-- Name: entitlements_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.entitlements_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: entitlements_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.entitlements_id_seq OWNED BY public.entitlements.id;


--
-- Name: environment_contents; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.environment_contents (
    environment_id bigint NOT NULL,
    content_key text NOT NULL COLLATE pg_catalog."C",
    owner_id bigint NOT NULL
);


--
-- Name: environments; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.environments (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    description text
);


--
-- Name: environments_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.environments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: environments_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.environments_id_seq OWNED BY public.environments.id;


--
-- Name: events; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.events (
    id bigint NOT NULL,
    owner_id bigint,
    actor text NOT NULL,
    action text NOT NULL,
    object_type text NOT NULL,
    object_id bigint NOT NULL,
    object_name text,
    details json,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: events_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: events_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;


--
-- Name: files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.files (
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    touched_at timestamp with time zone NOT NULL
);


--
-- Name: jobs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.jobs (
    id bigint NOT NULL,
    owner_id bigint,
    kind text NOT NULL,
    queue text NOT NULL COLLATE pg_catalog."C",
    arguments json NOT NULL,
    dry_run boolean DEFAULT false NOT NULL,
    requested_by text NOT NULL,
    state text NOT NULL COLLATE pg_catalog."C",
    attempt integer DEFAULT 0 NOT NULL,
    heartbeat_at timestamp with time zone,
    progress json,
    errors json,
    warnings json,
    result json,
    created_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone
);


--
-- Name: jobs_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.jobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: jobs_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.jobs_id_seq OWNED BY public.jobs.id;


--
-- Name: kept_certificates; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.kept_certificates (
    owner_id bigint NOT NULL,
    product_key text NOT NULL COLLATE pg_catalog."C",
    certificate_id bigint NOT NULL,
    says text NOT NULL
);


--
-- Name: legacy_certificates; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.legacy_certificates (
    id bigint NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    pem text NOT NULL
);


--
-- Name: legacy_certificates_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.legacy_certificates_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: legacy_certificates_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.legacy_certificates_id_seq OWNED BY public.legacy_certificates.id;


--
-- Name: manifest_sources; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.manifest_sources (
    owner_id bigint NOT NULL,
    url text NOT NULL,
    proxy_url text,
    set_by text NOT NULL,
    trusted boolean NOT NULL,
    sealed_credentials text
);


--
-- Name: manifests; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.manifests (
    owner_id bigint NOT NULL,
    distributor_uuid text NOT NULL COLLATE pg_catalog."C",
    distributor_name text,
    exported_at timestamp with time zone NOT NULL,
    imported_at timestamp with time zone NOT NULL,
    fingerprint text
);


--
-- Name: memberships; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.memberships (
    repository_id bigint NOT NULL,
    kind smallint NOT NULL,
    path text NOT NULL COLLATE pg_catalog."C",
    added integer NOT NULL,
    removed integer,
    unit_id bigint NOT NULL,
    details_id bigint
);


--
-- Name: migrated_owners; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.migrated_owners (
    owner_id bigint NOT NULL,
    legacy_id text NOT NULL
);


--
-- Name: owner_files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.owner_files (
    owner_id bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    touched_at timestamp with time zone NOT NULL
);


--
-- Name: owners; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.owners (
    id bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    display_name text NOT NULL,
    parent_id bigint,
    lineage text NOT NULL COLLATE pg_catalog."C",
    search_text text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: owners_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.owners_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: owners_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.owners_id_seq OWNED BY public.owners.id;


--
-- Name: pool_products; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pool_products (
    pool_id bigint NOT NULL,
    role text NOT NULL COLLATE pg_catalog."C",
    product_key text NOT NULL COLLATE pg_catalog."C",
    owner_id bigint NOT NULL
);


--
-- Name: pools; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pools (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    parent_id bigint,
    top_id bigint,
    origin text NOT NULL,
    granted bigint,
    delegated bigint DEFAULT '0'::bigint NOT NULL,
    consumed bigint DEFAULT '0'::bigint NOT NULL,
    product_key text NOT NULL COLLATE pg_catalog."C",
    derived_product_key text COLLATE pg_catalog."C",
    start_date timestamp with time zone NOT NULL,
    end_date timestamp with time zone NOT NULL,
    attributes json,
    branding json,
    cdn json,
    contract_number text,
    account_number text,
    order_number text,
    search_text text NOT NULL,
    upstream_pool_id text,
    upstream_entitlement_id text,
    upstream_consumer_id text,
    sealed_certificate text,
    legacy_id text,
    CONSTRAINT pools_quantities_ck CHECK (((granted >= 0) AND (delegated >= 0) AND (consumed >= 0)))
);


--
-- Name: pools_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.pools_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: pools_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.pools_id_seq OWNED BY public.pools.id;


--
-- Name: procrastinate_events; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.procrastinate_events (
    id bigint NOT NULL,
    job_id bigint NOT NULL,
    type public.procrastinate_job_event_type,
    at timestamp with time zone DEFAULT now()
);


--
-- Name: procrastinate_events_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.procrastinate_events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: procrastinate_events_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.procrastinate_events_id_seq OWNED BY public.procrastinate_events.id;


--
-- Name: procrastinate_jobs_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.procrastinate_jobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: procrastinate_jobs_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.procrastinate_jobs_id_seq OWNED BY public.procrastinate_jobs.id;


--
-- Name: procrastinate_periodic_defers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.procrastinate_periodic_defers (
    id bigint NOT NULL,
    task_name character varying(128) NOT NULL,
    defer_timestamp bigint,
    job_id bigint,
    periodic_id character varying(128) DEFAULT ''::character varying NOT NULL
);


--
-- Name: procrastinate_periodic_defers_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.procrastinate_periodic_defers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: procrastinate_periodic_defers_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.procrastinate_periodic_defers_id_seq OWNED BY public.procrastinate_periodic_defers.id;


--
-- Name: procrastinate_workers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.procrastinate_workers (
    id bigint NOT NULL,
    last_heartbeat timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: procrastinate_workers_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.procrastinate_workers ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.procrastinate_workers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: product_contents; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.product_contents (
    product_instance_id bigint NOT NULL,
    content_set_instance_id bigint NOT NULL
);


--
-- Name: product_instances; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.product_instances (
    id bigint NOT NULL,
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    data text NOT NULL,
    search_text text NOT NULL
);


--
-- Name: product_instances_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.product_instances_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: product_instances_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.product_instances_id_seq OWNED BY public.product_instances.id;


--
-- Name: products; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.products (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    instance_id bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    own boolean DEFAULT false NOT NULL,
    listed boolean DEFAULT false NOT NULL,
    lent boolean DEFAULT false NOT NULL
);


--
-- Name: products_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.products_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: products_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.products_id_seq OWNED BY public.products.id;


--
-- Name: publications; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.publications (
    id bigint NOT NULL,
    version_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    repository_id bigint NOT NULL,
    number bigint NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: publications_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.publications_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: publications_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.publications_id_seq OWNED BY public.publications.id;


--
-- Name: published_files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.published_files (
    publication_id bigint NOT NULL,
    path text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL
);


--
-- Name: remotes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.remotes (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    repository_id bigint,
    replaced boolean DEFAULT false NOT NULL,
    policy text NOT NULL,
    url text NOT NULL,
    proxy_url text,
    set_by text NOT NULL,
    trusted boolean NOT NULL,
    sealed_credentials text
);


--
-- Name: remotes_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.remotes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: remotes_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.remotes_id_seq OWNED BY public.remotes.id;


--
-- Name: repositories; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.repositories (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    description text,
    format text NOT NULL,
    search_text text NOT NULL,
    latest_number integer DEFAULT 0 NOT NULL,
    next_number integer DEFAULT 1 NOT NULL,
    retain_versions integer,
    last_sync json
);


--
-- Name: repositories_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.repositories_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: repositories_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.repositories_id_seq OWNED BY public.repositories.id;


--
-- Name: schedules; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.schedules (
    id bigint NOT NULL,
    owner_id bigint,
    repository_id bigint,
    task text NOT NULL,
    cron text NOT NULL,
    mirror boolean DEFAULT false NOT NULL,
    publish boolean DEFAULT false NOT NULL,
    next_run_at timestamp with time zone NOT NULL,
    last_job_id bigint,
    last_refusal text
);


--
-- Name: schedules_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.schedules_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: schedules_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.schedules_id_seq OWNED BY public.schedules.id;


--
-- Name: superseded; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.superseded (
    distribution_id bigint NOT NULL,
    publication_id bigint NOT NULL,
    served_until timestamp with time zone NOT NULL
);


--
-- Name: tokens; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tokens (
    id bigint NOT NULL,
    owner_id bigint,
    name text NOT NULL,
    role text NOT NULL,
    secret_hash text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: tokens_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.tokens_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: tokens_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.tokens_id_seq OWNED BY public.tokens.id;


--
-- Name: units; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.units (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    kind smallint NOT NULL,
    path text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    size bigint,
    remote_id bigint,
    reference text,
    touched_at timestamp with time zone NOT NULL
);


--
-- Name: units_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.units_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: units_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.units_id_seq OWNED BY public.units.id;


--
-- Name: versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.versions (
    id bigint NOT NULL,
    repository_id bigint NOT NULL,
    number integer NOT NULL,
    previous_number integer NOT NULL,
    content_count integer DEFAULT 0 NOT NULL,
    added_count integer DEFAULT 0 NOT NULL,
    removed_count integer DEFAULT 0 NOT NULL,
    rows_begun bigint DEFAULT '0'::bigint NOT NULL,
    rows_ended bigint DEFAULT '0'::bigint NOT NULL,
    labels json,
    pinned boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: versions_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.versions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: versions_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.versions_id_seq OWNED BY public.versions.id;


--
-- Name: activation_keys id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys ALTER COLUMN id SET DEFAULT nextval('public.activation_keys_id_seq'::regclass);


--
-- Name: consumers id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumers ALTER COLUMN id SET DEFAULT nextval('public.consumers_id_seq'::regclass);


--
-- Name: content_set_instances id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_set_instances ALTER COLUMN id SET DEFAULT nextval('public.content_set_instances_id_seq'::regclass);


--
-- Name: content_sets id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_sets ALTER COLUMN id SET DEFAULT nextval('public.content_sets_id_seq'::regclass);


--
-- Name: details id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.details ALTER COLUMN id SET DEFAULT nextval('public.details_id_seq'::regclass);


--
-- Name: distributions id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions ALTER COLUMN id SET DEFAULT nextval('public.distributions_id_seq'::regclass);


--
-- Name: entitlements id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entitlements ALTER COLUMN id SET DEFAULT nextval('public.entitlements_id_seq'::regclass);


--
-- Name: environments id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environments ALTER COLUMN id SET DEFAULT nextval('public.environments_id_seq'::regclass);


--
-- Name: events id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);


--
-- Name: jobs id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs ALTER COLUMN id SET DEFAULT nextval('public.jobs_id_seq'::regclass);


--
-- Name: legacy_certificates id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.legacy_certificates ALTER COLUMN id SET DEFAULT nextval('public.legacy_certificates_id_seq'::regclass);


--
-- Name: owners id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owners ALTER COLUMN id SET DEFAULT nextval('public.owners_id_seq'::regclass);


--
-- Name: pools id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pools ALTER COLUMN id SET DEFAULT nextval('public.pools_id_seq'::regclass);


--
-- Name: procrastinate_events id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_events ALTER COLUMN id SET DEFAULT nextval('public.procrastinate_events_id_seq'::regclass);


--
-- Name: procrastinate_jobs id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_jobs ALTER COLUMN id SET DEFAULT nextval('public.procrastinate_jobs_id_seq'::regclass);


--
-- Name: procrastinate_periodic_defers id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_periodic_defers ALTER COLUMN id SET DEFAULT nextval('public.procrastinate_periodic_defers_id_seq'::regclass);


--
-- Name: product_instances id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_instances ALTER COLUMN id SET DEFAULT nextval('public.product_instances_id_seq'::regclass);


--
-- Name: products id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products ALTER COLUMN id SET DEFAULT nextval('public.products_id_seq'::regclass);


--
-- Name: publications id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.publications ALTER COLUMN id SET DEFAULT nextval('public.publications_id_seq'::regclass);


--
-- Name: remotes id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.remotes ALTER COLUMN id SET DEFAULT nextval('public.remotes_id_seq'::regclass);


--
-- Name: repositories id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.repositories ALTER COLUMN id SET DEFAULT nextval('public.repositories_id_seq'::regclass);


--
-- Name: schedules id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schedules ALTER COLUMN id SET DEFAULT nextval('public.schedules_id_seq'::regclass);


--
-- Name: tokens id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens ALTER COLUMN id SET DEFAULT nextval('public.tokens_id_seq'::regclass);


--
-- Name: units id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.units ALTER COLUMN id SET DEFAULT nextval('public.units_id_seq'::regclass);


--
-- Name: versions id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions ALTER COLUMN id SET DEFAULT nextval('public.versions_id_seq'::regclass);


--
-- Data for Name: activation_key_pools; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.activation_key_pools VALUES (1, 2, 2);
INSERT INTO public.activation_key_pools VALUES (2, 7, 1);


--
-- Data for Name: activation_key_products; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.activation_key_products VALUES (1, '400', 1);
INSERT INTO public.activation_key_products VALUES (2, 'toolbox', 5);


--
-- Data for Name: activation_keys; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.activation_keys VALUES (1, 1, 'default', 'Web');
INSERT INTO public.activation_keys VALUES (2, 5, 'desk', NULL);


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES ('0003');


--
-- Data for Name: authorities; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.authorities VALUES (1, '-----BEGIN CERTIFICATE-----
MIIBdzCCAR2gAwIBAgIUSlnbjAxaZOQxGummK2p+EguBtL8wCgYIKoZIzj0EAwIw
HzEdMBsGA1UEAwwUQ2hhbmRsZXJ5IHByb2R1Y3QgQ0EwIBcNMjYxMjIwMTczNzQx
WhgPMjA3NjEyMDcxNzM3NDFaMB8xHTAbBgNVBAMMFENoYW5kbGVyeSBwcm9kdWN0
IENBMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEQRHOD09927O7U0HvInq8vYuP
IMJCkbJu4nnQlq4opt7ThV7T4phXKbuQgm70r89pPIQI0WOCJ7fWn5NzXKb+JaM1
MDMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQU2IsvZAXm3xSV55ng3jjm
5p+d5DgwCgYIKoZIzj0EAwIDSAAwRQIhANXc7xSND2V2mq3PjAAxeei6ba3oWgam
H81fo9tNf6wEAiBaHMyGY921HIgRibET6BBBogM/P2gAp9dA3xsH/Lw5sw==
-----END CERTIFICATE-----
', 'gAAAAABrKWPlkrzyRk-DEf__F2PMhIjJJypYR1-cRgf4dBA79QsfJ5t4t2YxSjiW1d8sMeicHcQ_s882ITHe0eoVkbKEaf11T_4c6NXGQlVzTmZ2igJ7Uosq9IYnpPTeP7EhLpdVd5g4jTeZDw_vLFsNT3HjIYcwV4HFQj6IHXHbFcrYsnaDfx6jHH5m6F0JKF9_7vMvsCK9JoUu5JtVkYXvaDG81BMobLsagTUi9Em4pklYFZ3zRLyq6rIVKn5d-4lz-zQ3hhYI7F1376qThbzzOMBX7sQ95af5mEOe5sAixRw8I4FLqFx_aEh8L54-_mCDJxAsl_YWWD_gUj4iDSpR1UCEpBOmf9BNBSDKuiwPFE5u0OCM7SfEOS3DhH9LS_2zSdR87tMGYCIZbTotFXoNqXCX8ULnWQ==');


--
-- Data for Name: consumers; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.consumers VALUES (1, 1, 'uuid-web', 'web', NULL, 1, '[{"product_id":"100","name":"OS","version":"7.1","arch":"x86_64"}]', 'web
uuid-web', '2015-03-04 05:06:07+00');
INSERT INTO public.consumers VALUES (2, 1, 'uuid-db', 'db', NULL, NULL, NULL, 'db
uuid-db', '2015-03-04 05:06:07+00');
INSERT INTO public.consumers VALUES (3, 3, 'uuid-shop', 'shop', NULL, NULL, NULL, 'shop
uuid-shop', '2015-03-04 05:06:07+00');
INSERT INTO public.consumers VALUES (4, 5, '3c83aee4-f582-40c9-af30-3b93df25ad6f', 'desk-1', 'a96360bec1785a15b6b63c96009254251aef89759644a62d88835c0295240182', NULL, '[{"product_id":"toolbox","name":null,"version":null,"arch":null}]', 'desk-1
3c83aee4-f582-40c9-af30-3b93df25ad6f', '2026-12-21 17:37:42.152715+00');


--
-- Data for Name: content_set_instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.content_set_instances VALUES (1, '395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59', '{"contentUrl":"/tools/$basearch","id":"4","label":"tools","name":"Tools","type":"yum","vendor":"Harbour Software"}', '4
tools
tools');
INSERT INTO public.content_set_instances VALUES (2, '59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b', '{"contentUrl":"/guest/$basearch","id":"3","label":"guest","name":"Guest","type":"yum","vendor":"Harbour Software"}', '3
guest
guest');
INSERT INTO public.content_set_instances VALUES (3, '8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82', '{"contentUrl":"/debug/$basearch","id":"2","label":"debug","modifiedProductIds":["100"],"name":"Debug","releaseVersion":"7","requiredTags":["os-7"],"type":"yum","vendor":"Harbour Software"}', '2
debug
debug');
INSERT INTO public.content_set_instances VALUES (4, 'e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f', '{"arches":["s390x","x86_64"],"contentUrl":"/os/$basearch","gpgUrl":"/gpg","id":"1","label":"os","metadataExpiration":0,"name":"Os","type":"yum","vendor":"Harbour Software"}', '1
os
os');
INSERT INTO public.content_set_instances VALUES (5, 'bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1', '{"contentUrl":"/content/1/$basearch/os","id":"1","label":"content-1-rpms","name":"Content 1","type":"yum","vendor":"Harbour Software"}', '1
content 1
content-1-rpms');
INSERT INTO public.content_set_instances VALUES (6, '32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189', '{"id":"tools","label":"tools","name":"tools","type":"yum","vendor":"Acme"}', 'tools
tools
tools');


--
-- Data for Name: content_sets; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.content_sets VALUES (1, 1, 4, '1', false, true, false);
INSERT INTO public.content_sets VALUES (2, 1, 3, '2', false, true, false);
INSERT INTO public.content_sets VALUES (3, 1, 2, '3', false, true, false);
INSERT INTO public.content_sets VALUES (4, 1, 1, '4', true, false, false);
INSERT INTO public.content_sets VALUES (5, 2, 4, '1', true, false, false);
INSERT INTO public.content_sets VALUES (6, 2, 3, '2', true, false, false);
INSERT INTO public.content_sets VALUES (7, 3, 4, '1', true, false, false);
INSERT INTO public.content_sets VALUES (8, 3, 3, '2', true, false, false);
INSERT INTO public.content_sets VALUES (9, 5, 5, '1', false, true, false);
INSERT INTO public.content_sets VALUES (10, 5, 6, 'tools', true, false, false);
INSERT INTO public.content_sets VALUES (11, 6, 6, 'tools', false, false, true);


--
-- Data for Name: details; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.details VALUES (1, 5, 'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1', 'b97a94210541e62fa9ce69335f0f2a3853b632dd51825d46c38f5db866d945e8', '2026-12-21 17:37:42.712689+00', 'RPM', 'saw-0:1-1.noarch', 'saw', 'noarch', '0:1-1', 'sawnoarch', '\x0500020501310205013102', '{"name":"saw","epoch":0,"version":"1","release":"1","arch":"noarch","summary":null}', '\x785e458fcd0e82301084ef3e45b32f500a584a527af3093c795cb68b10049ae24f787b85a0ee6576e6305fc606a41eaf2cee4be00a6218c01dc47676c481dd8c2f2bb7cf62a4d68dd32a566ec63e39cedd340a0e13b51524203e49050a44e4dbaaf2d7462d533f3f869d34b7981e3588d05f3b5fc1e57406e71b52a88c314da27c9917bad0799df9844b6ec894986ba40c0b5d925ad3262dbccf0c25b5cee8e85959f98538fb210d18973f5fee4bdde10df781499f', NULL, NULL);
INSERT INTO public.details VALUES (2, 5, 'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a', '4c35dbac492bc99295398145c7f0211d0665ea5188c3ee721216eff73c80d705', '2026-12-21 17:37:42.731192+00', 'RPM', 'sharpen', NULL, NULL, NULL, NULL, NULL, '{"id":"sharpen","type":"bugfix","title":null,"severity":null,"issued_at":"2030-01-02T03:04:05+00:00"}', '\x785e25cc410a80201040d17da790d98b93d64646ef62682594482ad8ed2bdafdcdfbd4b27735b07e1ea9180056ef1c0c2c6d5b63074bd1dbb2bb2b8744e26d8aa5b4e0d9670c4854c871e428192a8d93c6198425f13fedf000af641cb4', NULL, NULL);
INSERT INTO public.details VALUES (3, 5, 'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9', 'e8e863e9e2ea9695f0c2ed0f100b1536cc11d5f91da385de365253b0933e20fb', '2026-12-21 17:37:42.739467+00', 'RPM', 'sharpen', NULL, NULL, NULL, NULL, NULL, '{"id":"sharpen","name":"sharpen"}', '\x785eb3492fca2f2d50a8c8cdc92bb65552b2b3c94cb12bce482c2a48cdb3d107b26df21273531122609e8d3e58931d17009e06155f', NULL, NULL);
INSERT INTO public.details VALUES (4, 5, 'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc', 'a3936eb43711c878e9305b5b255ab0f209d0fce2ca5596873403ec212f29b0ad', '2026-12-21 17:37:42.751918+00', 'RPM', 'sharpen:one:1:c0ffee00:noarch', NULL, NULL, NULL, NULL, NULL, '{"name":"sharpen","stream":"one","version":"1","context":"c0ffee00","arch":"noarch"}', '\x785e3dcc410a02310c46e17d4ef11fa02dd5656e13da0c336012693b2288775737aedee6e3e59ca9473b4d7d312cfa7953ebf4d0318f70c695ba2c61bc5c4c19739771574f986ba818235c13fefa92d0c2973ebfaf56b74db5d604196d6778fcfaa6520a7d0049a72702', NULL, NULL);


--
-- Data for Name: distributions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.distributions VALUES (1, 5, 'tools', 'OWNER', NULL, 2, 1);
INSERT INTO public.distributions VALUES (2, 5, 'rpms', 'OWNER', NULL, 4, 2);


--
-- Data for Name: earlier_listings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.earlier_listings VALUES (3, 1, NULL);
INSERT INTO public.earlier_listings VALUES (4, 1, NULL);
INSERT INTO public.earlier_listings VALUES (5, 1, NULL);
INSERT INTO public.earlier_listings VALUES (6, 1, NULL);


--
-- Data for Name: entitlements; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.entitlements VALUES (1, 1, 2, 1, 3, '2015-03-04 05:06:07+00', 'entitlement-1');
INSERT INTO public.entitlements VALUES (2, 2, 2, 1, 2, '2015-03-04 05:06:07+00', 'entitlement-2');
INSERT INTO public.entitlements VALUES (3, 2, 3, 1, 1, '2015-03-04 05:06:07+00', 'entitlement-3');
INSERT INTO public.entitlements VALUES (4, 3, 5, 3, 1, '2015-03-04 05:06:07+00', 'entitlement-4');
INSERT INTO public.entitlements VALUES (5, 4, 7, 5, 1, '2026-12-21 17:37:42.161218+00', NULL);


--
-- Data for Name: environment_contents; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.environment_contents VALUES (1, '4', 1);
INSERT INTO public.environment_contents VALUES (1, '1', 1);


--
-- Data for Name: environments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.environments VALUES (1, 1, 'staging', 'Staged');


--
-- Data for Name: events; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.events VALUES (1, 1, 'operator', 'ownerCreate', 'Owner', 1, 'acme', NULL, '2026-12-21 17:37:41.714277+00');
INSERT INTO public.events VALUES (2, 2, 'operator', 'ownerCreate', 'Owner', 2, 'solo', NULL, '2026-12-21 17:37:41.721267+00');
INSERT INTO public.events VALUES (3, 1, 'operator', 'ownerCreate', 'Owner', 3, 'eu', NULL, '2026-12-21 17:37:41.736771+00');
INSERT INTO public.events VALUES (4, 3, 'operator', 'ownerCreate', 'Owner', 3, 'eu', NULL, '2026-12-21 17:37:41.737663+00');
INSERT INTO public.events VALUES (5, 3, 'operator', 'ownerCreate', 'Owner', 4, 'berlin', NULL, '2026-12-21 17:37:41.742582+00');
INSERT INTO public.events VALUES (6, 4, 'operator', 'ownerCreate', 'Owner', 4, 'berlin', NULL, '2026-12-21 17:37:41.743457+00');
INSERT INTO public.events VALUES (7, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 5, 'shop', NULL, '2026-12-21 17:37:41.838367+00');
INSERT INTO public.events VALUES (8, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 6, 'branch', NULL, '2026-12-21 17:37:41.858603+00');
INSERT INTO public.events VALUES (9, 6, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 6, 'branch', NULL, '2026-12-21 17:37:41.859678+00');
INSERT INTO public.events VALUES (10, 5, 'CHANDLERY_ADMIN_TOKEN', 'manifestImport', 'Job', 1, NULL, '{"dryRun":"false"}', '2026-12-21 17:37:41.901017+00');
INSERT INTO public.events VALUES (11, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 1, 'MANIFEST_IMPORT', NULL, '2026-12-21 17:37:42.007341+00');
INSERT INTO public.events VALUES (12, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerUpdate', 'Owner', 5, 'shop', NULL, '2026-12-21 17:37:42.022458+00');
INSERT INTO public.events VALUES (13, 5, 'CHANDLERY_ADMIN_TOKEN', 'contentSetCreate', 'ContentSet', 10, 'tools', NULL, '2026-12-21 17:37:42.039897+00');
INSERT INTO public.events VALUES (14, 5, 'CHANDLERY_ADMIN_TOKEN', 'productCreate', 'Product', 13, 'toolbox', NULL, '2026-12-21 17:37:42.066937+00');
INSERT INTO public.events VALUES (15, 5, 'CHANDLERY_ADMIN_TOKEN', 'poolCreate', 'Pool', 7, 'toolbox', '{"quantity":"10","unlimited":"false"}', '2026-12-21 17:37:42.087103+00');
INSERT INTO public.events VALUES (16, 5, 'CHANDLERY_ADMIN_TOKEN', 'poolSplit', 'Pool', 8, 'toolbox', '{"quantity":"4"}', '2026-12-21 17:37:42.121865+00');
INSERT INTO public.events VALUES (17, 6, 'CHANDLERY_ADMIN_TOKEN', 'poolSplit', 'Pool', 8, 'toolbox', '{"quantity":"4"}', '2026-12-21 17:37:42.122873+00');
INSERT INTO public.events VALUES (18, 5, 'CHANDLERY_ADMIN_TOKEN', 'activationKeyCreate', 'ActivationKey', 2, 'desk', NULL, '2026-12-21 17:37:42.142609+00');
INSERT INTO public.events VALUES (19, 5, 'CHANDLERY_ADMIN_TOKEN', 'consumerCreate', 'Consumer', 4, 'desk-1', NULL, '2026-12-21 17:37:42.163414+00');
INSERT INTO public.events VALUES (20, NULL, 'CHANDLERY_ADMIN_TOKEN', 'tokenCreate', 'Token', 1, 'saved', NULL, '2026-12-21 17:37:42.173714+00');
INSERT INTO public.events VALUES (21, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 1, 'tools', NULL, '2026-12-21 17:37:42.365655+00');
INSERT INTO public.events VALUES (22, 5, 'CHANDLERY_ADMIN_TOKEN', 'distributionCreate', 'Distribution', 1, 'tools', NULL, '2026-12-21 17:37:42.389766+00');
INSERT INTO public.events VALUES (23, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryModify', 'RepositoryVersion', 2, 'tools', '{"removeAll":"true"}', '2026-12-21 17:37:42.442102+00');
INSERT INTO public.events VALUES (24, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 2, 'tools', NULL, '2026-12-21 17:37:42.462294+00');
INSERT INTO public.events VALUES (25, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 2, 'REPOSITORY_PUBLISH', NULL, '2026-12-21 17:37:42.511086+00');
INSERT INTO public.events VALUES (26, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryModify', 'RepositoryVersion', 3, 'tools', '{"removeAll":"true"}', '2026-12-21 17:37:42.557199+00');
INSERT INTO public.events VALUES (27, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 3, 'tools', NULL, '2026-12-21 17:37:42.5681+00');
INSERT INTO public.events VALUES (28, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 3, 'REPOSITORY_PUBLISH', NULL, '2026-12-21 17:37:42.606156+00');
INSERT INTO public.events VALUES (29, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryVersionUpdate', 'RepositoryVersion', 3, 'tools', NULL, '2026-12-21 17:37:42.622445+00');
INSERT INTO public.events VALUES (30, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 2, 'rpms', NULL, '2026-12-21 17:37:42.635941+00');
INSERT INTO public.events VALUES (31, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositorySync', 'Job', 4, 'rpms', '{"mirror":"false","allowMassRemoval":"false","dryRun":"false"}', '2026-12-21 17:37:42.64564+00');
INSERT INTO public.events VALUES (32, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 4, 'REPOSITORY_SYNC', NULL, '2026-12-21 17:37:42.771409+00');
INSERT INTO public.events VALUES (33, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 3, 'twin', NULL, '2026-12-21 17:37:42.791911+00');
INSERT INTO public.events VALUES (34, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositorySync', 'Job', 5, 'twin', '{"mirror":"false","allowMassRemoval":"false","dryRun":"false"}', '2026-12-21 17:37:42.805463+00');
INSERT INTO public.events VALUES (35, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 5, 'REPOSITORY_SYNC', NULL, '2026-12-21 17:37:42.940311+00');
INSERT INTO public.events VALUES (36, 5, 'CHANDLERY_ADMIN_TOKEN', 'distributionCreate', 'Distribution', 2, 'rpms', NULL, '2026-12-21 17:37:42.963686+00');
INSERT INTO public.events VALUES (37, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 6, 'rpms', '{"number":"0"}', '2026-12-21 17:37:42.984507+00');
INSERT INTO public.events VALUES (38, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 6, 'REPOSITORY_PUBLISH', NULL, '2026-12-21 17:37:43.061148+00');
INSERT INTO public.events VALUES (39, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 7, 'rpms', '{"number":"1"}', '2026-12-21 17:37:43.077855+00');
INSERT INTO public.events VALUES (40, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 7, 'REPOSITORY_PUBLISH', NULL, '2026-12-21 17:37:43.168959+00');
INSERT INTO public.events VALUES (41, 5, 'CHANDLERY_ADMIN_TOKEN', 'scheduleCreate', 'Schedule', 1, 'rpms', '{"mirror":"false","publish":"false"}', '2026-12-21 17:37:43.19359+00');


--
-- Data for Name: files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.files VALUES ('2936a1064c65313eb9f70ed474b2435dd1dbbe8f231189bbc7ef4f7ef5bbc844', 1293, '2026-12-21 17:37:41.952486+00');
INSERT INTO public.files VALUES ('0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, '2026-12-21 17:37:42.404371+00');
INSERT INTO public.files VALUES ('9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90', 77, '2026-12-21 17:37:42.495477+00');
INSERT INTO public.files VALUES ('a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, '2026-12-21 17:37:42.529718+00');
INSERT INTO public.files VALUES ('6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51', 77, '2026-12-21 17:37:42.59931+00');
INSERT INTO public.files VALUES ('2661f17abe849f05cfe4e98d9691172af4eb11037169663b4555d1abfa453f32', 1412, '2026-12-21 17:37:43.046719+00');
INSERT INTO public.files VALUES ('5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10', 135, '2026-12-21 17:37:43.048844+00');
INSERT INTO public.files VALUES ('65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2', 125, '2026-12-21 17:37:43.05064+00');
INSERT INTO public.files VALUES ('c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7', 124, '2026-12-21 17:37:43.052221+00');
INSERT INTO public.files VALUES ('3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983', 118, '2026-12-21 17:37:43.139457+00');
INSERT INTO public.files VALUES ('479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71', 293, '2026-12-21 17:37:43.141032+00');
INSERT INTO public.files VALUES ('6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c', 221, '2026-12-21 17:37:43.144269+00');
INSERT INTO public.files VALUES ('7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da', 144, '2026-12-21 17:37:43.149371+00');
INSERT INTO public.files VALUES ('8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377', 220, '2026-12-21 17:37:43.151138+00');
INSERT INTO public.files VALUES ('9f4f9aa2ce5fb57e612c628210f5795262ef492f9b15d85675c157418c40b161', 2690, '2026-12-21 17:37:43.152889+00');
INSERT INTO public.files VALUES ('cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18', 117, '2026-12-21 17:37:43.154321+00');


--
-- Data for Name: jobs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.jobs VALUES (1, 5, 'MANIFEST_IMPORT', 'owner:5', '{"force":[],"upload":"c1eb15a382fa9945ece6ed2bd617dcc692cc5454a650f32813434446a5617c33"}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:41.933997+00', '{"step":"Storing products and pools","done":1,"total":1}', NULL, '["The signature was not checked: CHANDLERY_MANIFEST_CA is not set."]', '{"pools_created":1,"pools_updated":0,"pools_deleted":0,"products_changed":1,"units_reclaimed":0,"shortfall":0,"entitlements_revoked":0,"forced":[],"distributor_uuid":"shop","exported_at":"2026-12-20T17:37:35+00:00"}', '2026-12-21 17:37:41.893091+00', '2026-12-21 17:37:42.005606+00');
INSERT INTO public.jobs VALUES (2, 5, 'REPOSITORY_PUBLISH', 'repository:1', '{"repository_id":1,"number":null,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:42.472898+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":1}', '2026-12-21 17:37:42.460193+00', '2026-12-21 17:37:42.507178+00');
INSERT INTO public.jobs VALUES (3, 5, 'REPOSITORY_PUBLISH', 'repository:1', '{"repository_id":1,"number":null,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:42.577879+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":2}', '2026-12-21 17:37:42.565749+00', '2026-12-21 17:37:42.604813+00');
INSERT INTO public.jobs VALUES (4, 5, 'REPOSITORY_SYNC', 'repository:2', '{"repository_id":2,"mirror":false,"allow_mass_removal":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:42.763498+00', '{"step":"Writing the version","done":1,"total":1}', NULL, '[]', '{"version_id":5,"changed":true,"added":1,"removed":0}', '2026-12-21 17:37:42.643665+00', '2026-12-21 17:37:42.769762+00');
INSERT INTO public.jobs VALUES (5, 5, 'REPOSITORY_SYNC', 'repository:3', '{"repository_id":3,"mirror":false,"allow_mass_removal":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:42.924158+00', '{"step":"Writing the version","done":1,"total":1}', NULL, '[]', '{"version_id":7,"changed":true,"added":1,"removed":0}', '2026-12-21 17:37:42.803186+00', '2026-12-21 17:37:42.938707+00');
INSERT INTO public.jobs VALUES (6, 5, 'REPOSITORY_PUBLISH', 'repository:2', '{"repository_id":2,"number":0,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:42.998809+00', NULL, NULL, '[]', '{"publication_id":3}', '2026-12-21 17:37:42.9771+00', '2026-12-21 17:37:43.059735+00');
INSERT INTO public.jobs VALUES (7, 5, 'REPOSITORY_PUBLISH', 'repository:2', '{"repository_id":2,"number":1,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-21 17:37:43.093604+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":4}', '2026-12-21 17:37:43.073665+00', '2026-12-21 17:37:43.166527+00');


--
-- Data for Name: kept_certificates; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.kept_certificates VALUES (1, '300', 3, '8deb6d5cd9801e0ff0dbaf9e5ced8f84cfd28753a601e470c1a4206a579596e1');
INSERT INTO public.kept_certificates VALUES (1, '400', 4, '02e15921bdefa255321d418ff105d5b4e306a814a711fbb7a537994267318589');
INSERT INTO public.kept_certificates VALUES (1, '100', 2, 'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
INSERT INTO public.kept_certificates VALUES (1, '200', 1, 'cb4c19b278f647878f4420de5215b1a6003964c82c0ecb8a14164d86d825b674');
INSERT INTO public.kept_certificates VALUES (2, '100', 2, 'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
INSERT INTO public.kept_certificates VALUES (3, '100', 2, 'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');


--
-- Data for Name: legacy_certificates; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.legacy_certificates VALUES (1, '0663ebdd2fa53e339e3437833e8e85d6d4415667e36d31b3a764f920398c4a26', '-----BEGIN CERTIFICATE-----
of/product/200
-----END CERTIFICATE-----
');
INSERT INTO public.legacy_certificates VALUES (2, '4c9b5cea4d5d754718b4094b8d1687e433d0baecb92c344c8cae00e5efc6c66c', '-----BEGIN CERTIFICATE-----
of/product/100
-----END CERTIFICATE-----
');
INSERT INTO public.legacy_certificates VALUES (3, '5e220b3d96b9238c2ca46a8f3f7213b29acfb49f1a8e4b99d02dac5b38212e37', '-----BEGIN CERTIFICATE-----
of/product/300
-----END CERTIFICATE-----
');
INSERT INTO public.legacy_certificates VALUES (4, 'e2df14ed4a77ffb3df42ac1ff914fb0611d085ca17eba116b61a06faf850e619', '-----BEGIN CERTIFICATE-----
of/product/400
-----END CERTIFICATE-----
');


--
-- Data for Name: manifest_sources; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.manifest_sources VALUES (5, 'http://127.0.0.1:39589/manifest.zip', NULL, 'CHANDLERY_ADMIN_TOKEN', true, NULL);


--
-- Data for Name: manifests; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.manifests VALUES (1, '0b5e55ed-0000-4000-8000-00000000c0de', 'Harbour', '2015-03-04 05:06:07+00', '2026-12-21 17:37:41.707637+00', NULL);
INSERT INTO public.manifests VALUES (5, 'shop', 'Harbour', '2026-12-20 17:37:35+00', '2026-12-21 17:37:41.976464+00', '14ee3c54732057ae462fab815fa10704574e58d2344dfa0a0eda23098208f712');


--
-- Data for Name: memberships; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.memberships VALUES (1, 0, 'hello.txt', 1, 2, 1, NULL);
INSERT INTO public.memberships VALUES (1, 0, 'hello.txt', 2, NULL, 2, NULL);
INSERT INTO public.memberships VALUES (2, 0, 'saw.rpm', 1, NULL, 3, 1);
INSERT INTO public.memberships VALUES (2, 1, 'sharpen', 1, NULL, 4, 2);
INSERT INTO public.memberships VALUES (2, 2, 'sharpen', 1, NULL, 5, 3);
INSERT INTO public.memberships VALUES (2, 4, 'sharpen:one:1:c0ffee00:noarch', 1, NULL, 6, 4);
INSERT INTO public.memberships VALUES (3, 0, 'saw.rpm', 1, NULL, 3, 1);
INSERT INTO public.memberships VALUES (3, 1, 'sharpen', 1, NULL, 4, 2);
INSERT INTO public.memberships VALUES (3, 2, 'sharpen', 1, NULL, 5, 3);
INSERT INTO public.memberships VALUES (3, 4, 'sharpen:one:1:c0ffee00:noarch', 1, NULL, 6, 4);


--
-- Data for Name: migrated_owners; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.migrated_owners VALUES (1, 'id-acme');
INSERT INTO public.migrated_owners VALUES (2, 'id-solo');
INSERT INTO public.migrated_owners VALUES (3, 'id-eu');
INSERT INTO public.migrated_owners VALUES (4, 'id-berlin');


--
-- Data for Name: owner_files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.owner_files VALUES (5, 'sealed:c1eb15a382fa9945ece6ed2bd617dcc692cc5454a650f32813434446a5617c33', '2936a1064c65313eb9f70ed474b2435dd1dbbe8f231189bbc7ef4f7ef5bbc844', 1293, '2026-12-21 17:37:41.890654+00');
INSERT INTO public.owner_files VALUES (5, 'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', '0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, '2026-12-21 17:37:42.406639+00');
INSERT INTO public.owner_files VALUES (5, 'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 'a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, '2026-12-21 17:37:42.531148+00');


--
-- Data for Name: owners; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.owners VALUES (1, 'acme', 'Acme Ltd', NULL, '/1/', 'acme
acme ltd', '2015-03-04 05:06:07+00');
INSERT INTO public.owners VALUES (2, 'solo', 'Solo Ltd', NULL, '/2/', 'solo
solo ltd', '2015-03-04 05:06:07+00');
INSERT INTO public.owners VALUES (3, 'eu', 'Eu Ltd', 1, '/1/3/', 'eu
eu ltd', '2015-03-04 05:06:07+00');
INSERT INTO public.owners VALUES (4, 'berlin', 'Berlin Ltd', 3, '/1/3/4/', 'berlin
berlin ltd', '2015-03-04 05:06:07+00');
INSERT INTO public.owners VALUES (5, 'shop', 'shop', NULL, '/5/', 'shop
shop', '2026-12-21 17:37:41.833534+00');
INSERT INTO public.owners VALUES (6, 'branch', 'branch', 5, '/5/6/', 'branch
branch', '2026-12-21 17:37:41.856833+00');


--
-- Data for Name: pool_products; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.pool_products VALUES (1, 'MAIN', 'DATACENTER', 1);
INSERT INTO public.pool_products VALUES (1, 'DERIVED', 'GUEST', 1);
INSERT INTO public.pool_products VALUES (1, 'DERIVED_PROVIDED', '200', 1);
INSERT INTO public.pool_products VALUES (2, 'MAIN', 'SERVER', 1);
INSERT INTO public.pool_products VALUES (2, 'PROVIDED', '100', 1);
INSERT INTO public.pool_products VALUES (3, 'MAIN', 'GUEST', 1);
INSERT INTO public.pool_products VALUES (4, 'MAIN', 'SERVER', 2);
INSERT INTO public.pool_products VALUES (4, 'PROVIDED', '100', 2);
INSERT INTO public.pool_products VALUES (5, 'MAIN', 'SERVER', 3);
INSERT INTO public.pool_products VALUES (5, 'PROVIDED', '100', 3);
INSERT INTO public.pool_products VALUES (6, 'MAIN', 'sku', 5);
INSERT INTO public.pool_products VALUES (7, 'MAIN', 'toolbox', 5);
INSERT INTO public.pool_products VALUES (8, 'MAIN', 'toolbox', 6);


--
-- Data for Name: pools; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.pools VALUES (1, 1, NULL, NULL, 'IMPORTED', NULL, 0, 0, 'DATACENTER', 'GUEST', '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, NULL, '{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}', 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', 'upstream-DATACENTER', 'of-subscription-2', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrKWPlSf4E3_erxJrZy3ShE273YdHwZ3xQkuNS7Xl1_EpBXWOS1FF2n2Qpz2edKy1QlzXkOCPDNBx5ZwySKK7lTUhbhe3JTIfYzZsUqoPR203n_n_4ZdT06BkO9lz3MTEK2pbv8SLeR3ykRgVOTG18extg8QpM_RdWb9xuBOE-D_TXTWddpldptkOi02ZtRXm-UHRYqEHJ4iozV8-fqc7xQjppKX7y6rN_Fm2b1EDPp1YTz-w8JCK1oGvQEYcMIC3qOzWSvjDvNCB1c2j6JqHOueFT8hqIIjbBDW19W1jmICbLFes=', 'acme-DATACENTER');
INSERT INTO public.pools VALUES (2, 1, NULL, NULL, 'IMPORTED', 20, 0, 5, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, '[{"product_id":"100","name":"Acme OS","type":"OS"}]', '{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}', 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', 'upstream-SERVER', 'of-subscription-1', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrKWPlWcE2eLGM9X9-xpleNtlqR9Gp43QaR7UgHxq5tU7ZBMVppu5vC3IjPy7v-GCu95H0gxnMsREECNM_ibLeJhxpE_oT5GSxh5ECmO1sOn7hgLvWaoi65ctj4R-aecfM0dS60gqu9daTqLMLB2dUWSmJaLjiLiZFtURIn7g17D--8s6PhkkFlnkbGfyihJB_CbydpeihOVv-JZFirC-cOLnjwXnVLIiTS-tx7jbKVZvnSc3Suw_um-miaSokdbcwBPygezBmaYnieq2Mh_LfLuZq_u2qXhKouT0KwSGjMIPvMuE=', 'acme-SERVER');
INSERT INTO public.pools VALUES (3, 1, NULL, NULL, 'CUSTOM', NULL, 0, 1, 'GUEST', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', '{"virt_only":"true"}', NULL, NULL, 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', NULL, NULL, NULL, NULL, 'pool-3');
INSERT INTO public.pools VALUES (4, 2, NULL, NULL, 'CUSTOM', 2, 0, 0, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, NULL, NULL, 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', NULL, NULL, NULL, NULL, 'solo-SERVER');
INSERT INTO public.pools VALUES (5, 3, NULL, NULL, 'CUSTOM', 4, 0, 1, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, NULL, '{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}', 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', 'upstream-SERVER', 'of-subscription-3', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrKWPlmlPQtAslCIXv6SFaa8Lvh5ksoh7uHLsGzx9GlWQht-8SMgPBT8Q40Pz7RI3eSsqtuIUBDe8m0xGuOSn3U8jt0XPRLDCqVNApt3VzDjxyOamVXcwYEfWM64HC86Zd6kiTotGb2Y2gWP-ZJWlqR-vKI7dK9ddG0bZhwgohonPi6YS4ryXo36QThFADalSkqHooFkaKnGc3u_kRHEGCJuIIIxf_ONkUhuZiWOLBwlkv3_i9CErcJIxZZxkZPFS9HWZ8Ji1a3jkk4QEh3VE4DZxUp-qL93shNmI5hzgbkLo_1sg=', 'eu-SERVER');
INSERT INTO public.pools VALUES (6, 5, NULL, NULL, 'IMPORTED', 10, 0, 0, 'sku', NULL, '2026-11-21 17:37:35+00', '2027-12-21 17:37:35+00', NULL, NULL, NULL, NULL, NULL, NULL, '', 'pool-of-entitlement-sku', 'entitlement-sku', 'shop', NULL, NULL);
INSERT INTO public.pools VALUES (8, 6, 7, 7, 'SPLIT', 4, 0, 0, 'toolbox', NULL, '2026-12-21 17:37:42+00', '2027-12-21 17:37:42+00', NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.pools VALUES (7, 5, NULL, NULL, 'CUSTOM', 10, 4, 1, 'toolbox', NULL, '2026-12-21 17:37:42+00', '2027-12-21 17:37:42+00', NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: procrastinate_events; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: procrastinate_jobs; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: procrastinate_periodic_defers; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: procrastinate_workers; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: product_contents; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_contents VALUES (7, 1);
INSERT INTO public.product_contents VALUES (2, 4);
INSERT INTO public.product_contents VALUES (2, 3);
INSERT INTO public.product_contents VALUES (3, 2);
INSERT INTO public.product_contents VALUES (8, 5);
INSERT INTO public.product_contents VALUES (9, 6);


--
-- Data for Name: product_instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_instances VALUES (1, '26f6e0bceda14cf64ae6185d116b77468dfcc9b91d1221dcf14d17582637dc5c', '{"id":"400","multiplier":1,"name":"Add-on"}', '400
add-on');
INSERT INTO public.product_instances VALUES (2, '54df0bc809f16cb0d7601eaa7fe2bf47d04a32eb13edaee5ee57345d32ea03ae', '{"attributes":{"arch":"x86_64","version":"7.1"},"contents":[{"enabled":true,"fingerprint":"e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f","id":"1"},{"enabled":false,"fingerprint":"8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82","id":"2"}],"id":"100","multiplier":1,"name":"Harbour OS ⚓🚢"}', '100
harbour os ⚓🚢');
INSERT INTO public.product_instances VALUES (3, '7084bc6f5caf8c889660b3f9a61d87acb4fca525979733bd1140a8b2545298fb', '{"contents":[{"enabled":true,"fingerprint":"59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b","id":"3"}],"id":"200","multiplier":1,"name":"Guest OS"}', '200
guest os');
INSERT INTO public.product_instances VALUES (4, '92c8b69025733444a3eff8d0172cd90c272ac7b64963600d50c00b551b2532e9', '{"attributes":{"vcpu":"4"},"id":"GUEST","multiplier":1,"name":"Guests"}', 'guest
guests');
INSERT INTO public.product_instances VALUES (5, 'a47ce11a5d437bcb5bffbb0797017e08b4740fdf941e73e14aa4e7f916123220', '{"attributes":{"sockets":"2","type":"MKT"},"dependentProductIds":["400"],"id":"SERVER","multiplier":2,"name":"Server"}', 'server
server');
INSERT INTO public.product_instances VALUES (6, 'c35b23b85614c156b8e6d1a11cdf86a6f590e60a1bc7ffa0c3f3da27adeaa594', '{"attributes":{"type":"MKT","virt_limit":"unlimited"},"id":"DATACENTER","multiplier":1,"name":"Data centre"}', 'datacenter
data centre');
INSERT INTO public.product_instances VALUES (7, 'fa68dc2ee137d4fc2f6f9abe22c94ee7b93b132aa998f5a3675d80fe82c23843', '{"contents":[{"enabled":true,"fingerprint":"395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59","id":"4"}],"id":"300","multiplier":1,"name":"Tools"}', '300
tools');
INSERT INTO public.product_instances VALUES (8, '4a3396f5b79c04b0d41c81594360b496768c00c400b52a3027a5e91af185f042', '{"contents":[{"enabled":true,"fingerprint":"bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1","id":"1"}],"id":"sku","multiplier":1,"name":"Product sku"}', 'sku
product sku');
INSERT INTO public.product_instances VALUES (9, '63d1d55fa569ae0b0e1d5f69984076007b23bba4dab8d29cfd4316e7a6c8fbec', '{"contents":[{"enabled":true,"fingerprint":"32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189","id":"tools"}],"id":"toolbox","multiplier":1,"name":"toolbox"}', 'toolbox
toolbox');


--
-- Data for Name: products; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.products VALUES (1, 1, 2, '100', false, true, false);
INSERT INTO public.products VALUES (2, 1, 3, '200', false, true, false);
INSERT INTO public.products VALUES (3, 1, 7, '300', true, false, false);
INSERT INTO public.products VALUES (4, 1, 1, '400', true, false, false);
INSERT INTO public.products VALUES (5, 1, 6, 'DATACENTER', false, true, false);
INSERT INTO public.products VALUES (6, 1, 4, 'GUEST', false, true, false);
INSERT INTO public.products VALUES (7, 1, 5, 'SERVER', false, true, false);
INSERT INTO public.products VALUES (8, 2, 2, '100', true, false, false);
INSERT INTO public.products VALUES (9, 2, 5, 'SERVER', true, false, false);
INSERT INTO public.products VALUES (10, 3, 2, '100', true, false, false);
INSERT INTO public.products VALUES (11, 3, 5, 'SERVER', true, false, false);
INSERT INTO public.products VALUES (12, 5, 8, 'sku', false, true, false);
INSERT INTO public.products VALUES (13, 5, 9, 'toolbox', true, false, false);
INSERT INTO public.products VALUES (14, 6, 9, 'toolbox', false, false, true);


--
-- Data for Name: publications; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.publications VALUES (1, 2, 5, 1, 1, '2026-12-21 17:37:42.493867+00');
INSERT INTO public.publications VALUES (2, 3, 5, 1, 2, '2026-12-21 17:37:42.598482+00');
INSERT INTO public.publications VALUES (3, 4, 5, 2, 0, '2026-12-21 17:37:43.042889+00');
INSERT INTO public.publications VALUES (4, 5, 5, 2, 1, '2026-12-21 17:37:43.138422+00');


--
-- Data for Name: published_files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.published_files VALUES (1, 'PULP_MANIFEST', '9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90', 77);
INSERT INTO public.published_files VALUES (2, 'PULP_MANIFEST', '6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51', 77);
INSERT INTO public.published_files VALUES (3, 'repodata/5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10-primary.xml.gz', '5d96f68107eabc81ea25036c4467c0f62e809214af8fd5a2e2372e34b1620f10', 135);
INSERT INTO public.published_files VALUES (3, 'repodata/c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7-filelists.xml.gz', 'c559562567f352a5532d2a13b34c67ef3bc3f765de9f530504346444745c39f7', 124);
INSERT INTO public.published_files VALUES (3, 'repodata/65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2-other.xml.gz', '65da7ce84784e0a1ad5972b0cc8958e093cd078fce329dc741da360c66d1a5c2', 125);
INSERT INTO public.published_files VALUES (3, 'repodata/repomd.xml', '2661f17abe849f05cfe4e98d9691172af4eb11037169663b4555d1abfa453f32', 1412);
INSERT INTO public.published_files VALUES (4, 'repodata/479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71-primary.xml.gz', '479bc34e70987fe1a43c386a3a900adac3691d2a287bfa240e0dd185c63fee71', 293);
INSERT INTO public.published_files VALUES (4, 'repodata/6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c-filelists.xml.gz', '6257eb30e0427aa6596db4b6047a06660389dad000bfd5f2d3632d6379f2ea4c', 221);
INSERT INTO public.published_files VALUES (4, 'repodata/8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377-other.xml.gz', '8498f616b30569e8e6f943d00f3ee18787f7f60489a8f8e008a50ca32d02a377', 220);
INSERT INTO public.published_files VALUES (4, 'repodata/7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da-updateinfo.xml.gz', '7198539a01df495352788caa2e19f6bb695d31af30514e5ba230e2b7ad6f53da', 144);
INSERT INTO public.published_files VALUES (4, 'repodata/cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18-comps.xml', 'cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18', 117);
INSERT INTO public.published_files VALUES (4, 'repodata/3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983-modules.yaml.gz', '3f18f7425969d2fb93b9b7319800c1c34dc1f80c831633bc31e10f05de705983', 118);
INSERT INTO public.published_files VALUES (4, 'repodata/repomd.xml', '9f4f9aa2ce5fb57e612c628210f5795262ef492f9b15d85675c157418c40b161', 2690);


--
-- Data for Name: remotes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.remotes VALUES (1, 5, 2, false, 'ON_DEMAND', 'http://127.0.0.1:42991/', NULL, 'CHANDLERY_ADMIN_TOKEN', true, 'gAAAAABrKWPmoG-VYYobhvHXB6R85IYI3SFYqC_31U0eM_i7sLcJV_zSZIcFeRPytpPxysvUWDxHBe0OmZEDb2kE0Saq58SeDyUnm8ab-loch37RddjT7CY=');
INSERT INTO public.remotes VALUES (2, 5, 3, false, 'ON_DEMAND', 'http://127.0.0.1:42991/', NULL, 'CHANDLERY_ADMIN_TOKEN', true, 'gAAAAABrKWPm9Qi9fC9dKyAyYgi44ItamC2n6cLKWWk8urlSvVBZhhMoBWvf9eYvv6PBK_TZNL4Mq5JHk9OjTZr5WaRVDorMrFWJYrbuJbU7zjrYV5w-B_c=');


--
-- Data for Name: repositories; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.repositories VALUES (1, 5, 'tools', NULL, 'FILE', 'tools', 2, 3, NULL, NULL);
INSERT INTO public.repositories VALUES (2, 5, 'rpms', NULL, 'RPM', 'rpms', 1, 2, NULL, '{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"remote":1,"policy":"ON_DEMAND","number":1,"exact":true}');
INSERT INTO public.repositories VALUES (3, 5, 'twin', NULL, 'RPM', 'twin', 1, 2, NULL, '{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"remote":2,"policy":"ON_DEMAND","number":1,"exact":true}');


--
-- Data for Name: schedules; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.schedules VALUES (1, 5, 2, 'SYNC', '0 0 29 2 *', false, false, '9000-01-01 00:00:00+00', NULL, NULL);


--
-- Data for Name: superseded; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.superseded VALUES (2, 3, '2026-12-21 18:37:43.158819+00');


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES (1, NULL, 'saved', 'SUPERADMIN', 'c7556b377815ca0f03fbdbe189485f5e590cee92c22a915f4b7e59a13fffd34f', NULL, '2026-12-21 17:37:42.169889+00');


--
-- Data for Name: units; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.units VALUES (1, 5, 0, 'hello.txt', 'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, NULL, NULL, '2026-12-21 17:37:42.423062+00');
INSERT INTO public.units VALUES (2, 5, 0, 'hello.txt', 'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, NULL, NULL, '2026-12-21 17:37:42.540904+00');
INSERT INTO public.units VALUES (3, 5, 0, 'saw.rpm', 'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1', NULL, 2, NULL, '2026-12-21 17:37:42.708639+00');
INSERT INTO public.units VALUES (4, 5, 1, 'sharpen', 'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a', NULL, 2, NULL, '2026-12-21 17:37:42.728924+00');
INSERT INTO public.units VALUES (5, 5, 2, 'sharpen', 'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9', NULL, 2, NULL, '2026-12-21 17:37:42.737514+00');
INSERT INTO public.units VALUES (6, 5, 4, 'sharpen:one:1:c0ffee00:noarch', 'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc', NULL, 2, NULL, '2026-12-21 17:37:42.747244+00');


--
-- Data for Name: versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.versions VALUES (1, 1, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-21 17:37:42.189309+00');
INSERT INTO public.versions VALUES (2, 1, 1, 0, 1, 1, 0, 1, 0, NULL, false, '2026-12-21 17:37:42.437549+00');
INSERT INTO public.versions VALUES (3, 1, 2, 1, 1, 1, 1, 2, 1, '{"stage":"stable"}', false, '2026-12-21 17:37:42.554629+00');
INSERT INTO public.versions VALUES (4, 2, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-21 17:37:42.630364+00');
INSERT INTO public.versions VALUES (5, 2, 1, 0, 1, 1, 0, 4, 0, NULL, false, '2026-12-21 17:37:42.764971+00');
INSERT INTO public.versions VALUES (6, 3, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-21 17:37:42.783863+00');
INSERT INTO public.versions VALUES (7, 3, 1, 0, 1, 1, 0, 4, 0, NULL, false, '2026-12-21 17:37:42.933758+00');


--
-- Name: activation_keys_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.activation_keys_id_seq', 2, true);


--
-- Name: consumers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.consumers_id_seq', 4, true);


--
-- Name: content_set_instances_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.content_set_instances_id_seq', 6, true);


--
-- Name: content_sets_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.content_sets_id_seq', 11, true);


--
-- Name: details_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.details_id_seq', 4, true);


--
-- Name: distributions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.distributions_id_seq', 2, true);


--
-- Name: entitlements_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.entitlements_id_seq', 5, true);


--
-- Name: environments_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.environments_id_seq', 1, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.events_id_seq', 41, true);


--
-- Name: jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.jobs_id_seq', 7, true);


--
-- Name: legacy_certificates_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.legacy_certificates_id_seq', 4, true);


--
-- Name: owners_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.owners_id_seq', 6, true);


--
-- Name: pools_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.pools_id_seq', 8, true);


--
-- Name: procrastinate_events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.procrastinate_events_id_seq', 14, true);


--
-- Name: procrastinate_jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.procrastinate_jobs_id_seq', 7, true);


--
-- Name: procrastinate_periodic_defers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.procrastinate_periodic_defers_id_seq', 1, false);


--
-- Name: procrastinate_workers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.procrastinate_workers_id_seq', 1, true);


--
-- Name: product_instances_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.product_instances_id_seq', 9, true);


--
-- Name: products_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.products_id_seq', 14, true);


--
-- Name: publications_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.publications_id_seq', 4, true);


--
-- Name: remotes_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.remotes_id_seq', 2, true);


--
-- Name: repositories_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.repositories_id_seq', 3, true);


--
-- Name: schedules_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.schedules_id_seq', 1, true);


--
-- Name: tokens_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tokens_id_seq', 1, true);


--
-- Name: units_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.units_id_seq', 14, true);


--
-- Name: versions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.versions_id_seq', 7, true);


--
-- Name: activation_key_pools activation_key_pools_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_pools
    ADD CONSTRAINT activation_key_pools_pk PRIMARY KEY (activation_key_id, pool_id);


--
-- Name: activation_key_products activation_key_products_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_products
    ADD CONSTRAINT activation_key_products_pk PRIMARY KEY (activation_key_id, product_key);


--
-- Name: activation_keys activation_keys_owner_id_name_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys
    ADD CONSTRAINT activation_keys_owner_id_name_uq UNIQUE (owner_id, name);


--
-- Name: activation_keys activation_keys_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys
    ADD CONSTRAINT activation_keys_pk PRIMARY KEY (id);


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: authorities authorities_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.authorities
    ADD CONSTRAINT authorities_pk PRIMARY KEY (id);


--
-- Name: consumers consumers_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumers
    ADD CONSTRAINT consumers_pk PRIMARY KEY (id);


--
-- Name: consumers consumers_uuid_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumers
    ADD CONSTRAINT consumers_uuid_uq UNIQUE (uuid);


--
-- Name: content_set_instances content_set_instances_fingerprint_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_set_instances
    ADD CONSTRAINT content_set_instances_fingerprint_uq UNIQUE (fingerprint);


--
-- Name: content_set_instances content_set_instances_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_set_instances
    ADD CONSTRAINT content_set_instances_pk PRIMARY KEY (id);


--
-- Name: content_sets content_sets_owner_id_key_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_sets
    ADD CONSTRAINT content_sets_owner_id_key_uq UNIQUE (owner_id, key);


--
-- Name: content_sets content_sets_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_sets
    ADD CONSTRAINT content_sets_pk PRIMARY KEY (id);


--
-- Name: details details_owner_id_digest_fingerprint_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.details
    ADD CONSTRAINT details_owner_id_digest_fingerprint_uq UNIQUE (owner_id, digest, fingerprint);


--
-- Name: details details_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.details
    ADD CONSTRAINT details_pk PRIMARY KEY (id);


--
-- Name: distributions distributions_owner_id_base_path_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_owner_id_base_path_uq UNIQUE (owner_id, base_path);


--
-- Name: distributions distributions_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_pk PRIMARY KEY (id);


--
-- Name: earlier_listings earlier_listings_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.earlier_listings
    ADD CONSTRAINT earlier_listings_pk PRIMARY KEY (unit_id, remote_id);


--
-- Name: entitlements entitlements_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entitlements
    ADD CONSTRAINT entitlements_pk PRIMARY KEY (id);


--
-- Name: environment_contents environment_contents_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environment_contents
    ADD CONSTRAINT environment_contents_pk PRIMARY KEY (environment_id, content_key);


--
-- Name: environments environments_owner_id_name_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environments
    ADD CONSTRAINT environments_owner_id_name_uq UNIQUE (owner_id, name);


--
-- Name: environments environments_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environments
    ADD CONSTRAINT environments_pk PRIMARY KEY (id);


--
-- Name: events events_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pk PRIMARY KEY (id);


--
-- Name: files files_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_pk PRIMARY KEY (sha256);


--
-- Name: jobs jobs_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pk PRIMARY KEY (id);


--
-- Name: kept_certificates kept_certificates_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.kept_certificates
    ADD CONSTRAINT kept_certificates_pk PRIMARY KEY (owner_id, product_key);


--
-- Name: legacy_certificates legacy_certificates_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.legacy_certificates
    ADD CONSTRAINT legacy_certificates_pk PRIMARY KEY (id);


--
-- Name: legacy_certificates legacy_certificates_sha256_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.legacy_certificates
    ADD CONSTRAINT legacy_certificates_sha256_uq UNIQUE (sha256);


--
-- Name: manifest_sources manifest_sources_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.manifest_sources
    ADD CONSTRAINT manifest_sources_pk PRIMARY KEY (owner_id);


--
-- Name: manifests manifests_distributor_uuid_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT manifests_distributor_uuid_uq UNIQUE (distributor_uuid);


--
-- Name: manifests manifests_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT manifests_pk PRIMARY KEY (owner_id);


--
-- Name: memberships memberships_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_pk PRIMARY KEY (repository_id, kind, path, added);


--
-- Name: migrated_owners migrated_owners_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.migrated_owners
    ADD CONSTRAINT migrated_owners_pk PRIMARY KEY (owner_id);


--
-- Name: owner_files owner_files_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owner_files
    ADD CONSTRAINT owner_files_pk PRIMARY KEY (owner_id, digest);


--
-- Name: owners owners_key_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_key_uq UNIQUE (key);


--
-- Name: owners owners_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_pk PRIMARY KEY (id);


--
-- Name: pool_products pool_products_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pool_products
    ADD CONSTRAINT pool_products_pk PRIMARY KEY (pool_id, role, product_key);


--
-- Name: pools pools_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pools
    ADD CONSTRAINT pools_pk PRIMARY KEY (id);


--
-- Name: procrastinate_events procrastinate_events_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_events
    ADD CONSTRAINT procrastinate_events_pkey PRIMARY KEY (id);


--
-- Name: procrastinate_jobs procrastinate_jobs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_jobs
    ADD CONSTRAINT procrastinate_jobs_pkey PRIMARY KEY (id);


--
-- Name: procrastinate_periodic_defers procrastinate_periodic_defers_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_periodic_defers
    ADD CONSTRAINT procrastinate_periodic_defers_pkey PRIMARY KEY (id);


--
-- Name: procrastinate_periodic_defers procrastinate_periodic_defers_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_periodic_defers
    ADD CONSTRAINT procrastinate_periodic_defers_unique UNIQUE (task_name, periodic_id, defer_timestamp);


--
-- Name: procrastinate_workers procrastinate_workers_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_workers
    ADD CONSTRAINT procrastinate_workers_pkey PRIMARY KEY (id);


--
-- Name: product_contents product_contents_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_contents
    ADD CONSTRAINT product_contents_pk PRIMARY KEY (product_instance_id, content_set_instance_id);


--
-- Name: product_instances product_instances_fingerprint_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_instances
    ADD CONSTRAINT product_instances_fingerprint_uq UNIQUE (fingerprint);


--
-- Name: product_instances product_instances_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_instances
    ADD CONSTRAINT product_instances_pk PRIMARY KEY (id);


--
-- Name: products products_owner_id_key_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_owner_id_key_uq UNIQUE (owner_id, key);


--
-- Name: products products_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pk PRIMARY KEY (id);


--
-- Name: publications publications_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.publications
    ADD CONSTRAINT publications_pk PRIMARY KEY (id);


--
-- Name: published_files published_files_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.published_files
    ADD CONSTRAINT published_files_pk PRIMARY KEY (publication_id, path);


--
-- Name: remotes remotes_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.remotes
    ADD CONSTRAINT remotes_pk PRIMARY KEY (id);


--
-- Name: repositories repositories_owner_id_name_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT repositories_owner_id_name_uq UNIQUE (owner_id, name);


--
-- Name: repositories repositories_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT repositories_pk PRIMARY KEY (id);


--
-- Name: schedules schedules_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_pk PRIMARY KEY (id);


--
-- Name: superseded superseded_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_pk PRIMARY KEY (distribution_id, publication_id);


--
-- Name: tokens tokens_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pk PRIMARY KEY (id);


--
-- Name: tokens tokens_secret_hash_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_secret_hash_uq UNIQUE (secret_hash);


--
-- Name: units units_owner_id_digest_path_kind_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.units
    ADD CONSTRAINT units_owner_id_digest_path_kind_uq UNIQUE (owner_id, digest, path, kind);


--
-- Name: units units_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.units
    ADD CONSTRAINT units_pk PRIMARY KEY (id);


--
-- Name: versions versions_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_pk PRIMARY KEY (id);


--
-- Name: versions versions_repository_id_number_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_repository_id_number_uq UNIQUE (repository_id, number);


--
-- Name: activation_key_pools_pool_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_key_pools_pool_id_ix ON public.activation_key_pools USING btree (pool_id);


--
-- Name: activation_key_products_owner_id_product_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_key_products_owner_id_product_key_ix ON public.activation_key_products USING btree (owner_id, product_key);


--
-- Name: consumers_environment_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_environment_id_id_ix ON public.consumers USING btree (environment_id, id);


--
-- Name: consumers_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_owner_id_id_ix ON public.consumers USING btree (owner_id, id);


--
-- Name: content_sets_instance_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX content_sets_instance_id_ix ON public.content_sets USING btree (instance_id);


--
-- Name: details_owner_id_series_sort_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX details_owner_id_series_sort_key_ix ON public.details USING btree (owner_id, series, sort_key);


--
-- Name: distributions_publication_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_publication_id_ix ON public.distributions USING btree (publication_id);


--
-- Name: distributions_repository_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_repository_id_ix ON public.distributions USING btree (repository_id);


--
-- Name: entitlements_consumer_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX entitlements_consumer_id_id_ix ON public.entitlements USING btree (consumer_id, id);


--
-- Name: entitlements_pool_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX entitlements_pool_id_id_ix ON public.entitlements USING btree (pool_id, id);


--
-- Name: environment_contents_owner_id_content_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX environment_contents_owner_id_content_key_ix ON public.environment_contents USING btree (owner_id, content_key);


--
-- Name: events_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX events_owner_id_id_ix ON public.events USING btree (owner_id, id);


--
-- Name: idx_procrastinate_jobs_worker_not_null; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX idx_procrastinate_jobs_worker_not_null ON public.procrastinate_jobs USING btree (worker_id) WHERE ((worker_id IS NOT NULL) AND (status = 'doing'::public.procrastinate_job_status));


--
-- Name: idx_procrastinate_workers_last_heartbeat; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX idx_procrastinate_workers_last_heartbeat ON public.procrastinate_workers USING btree (last_heartbeat);


--
-- Name: jobs_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX jobs_owner_id_id_ix ON public.jobs USING btree (owner_id, id);


--
-- Name: jobs_queue_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX jobs_queue_ix ON public.jobs USING btree (queue) WHERE (state = 'RUNNING'::text);


--
-- Name: jobs_state_queue_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX jobs_state_queue_id_ix ON public.jobs USING btree (state, queue, id);


--
-- Name: memberships_details_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX memberships_details_id_ix ON public.memberships USING btree (details_id) WHERE (details_id IS NOT NULL);


--
-- Name: memberships_repository_id_added_kind_path_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX memberships_repository_id_added_kind_path_ix ON public.memberships USING btree (repository_id, added, kind, path) WHERE (added > 0);


--
-- Name: memberships_repository_id_removed_kind_path_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX memberships_repository_id_removed_kind_path_ix ON public.memberships USING btree (repository_id, removed, kind, path) WHERE (removed IS NOT NULL);


--
-- Name: memberships_unit_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX memberships_unit_id_ix ON public.memberships USING btree (unit_id);


--
-- Name: owner_files_sha256_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX owner_files_sha256_ix ON public.owner_files USING btree (sha256);


--
-- Name: owners_lineage_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX owners_lineage_ix ON public.owners USING btree (lineage);


--
-- Name: owners_parent_id_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX owners_parent_id_key_ix ON public.owners USING btree (parent_id, key);


--
-- Name: pool_products_owner_id_product_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pool_products_owner_id_product_key_ix ON public.pool_products USING btree (owner_id, product_key);


--
-- Name: pools_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_owner_id_id_ix ON public.pools USING btree (owner_id, id);


--
-- Name: pools_parent_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_parent_id_id_ix ON public.pools USING btree (parent_id, id);


--
-- Name: pools_top_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_top_id_ix ON public.pools USING btree (top_id);


--
-- Name: procrastinate_events_job_id_fkey_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX procrastinate_events_job_id_fkey_v1 ON public.procrastinate_events USING btree (job_id);


--
-- Name: procrastinate_jobs_id_lock_idx_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX procrastinate_jobs_id_lock_idx_v1 ON public.procrastinate_jobs USING btree (id, lock) WHERE (status = ANY (ARRAY['todo'::public.procrastinate_job_status, 'doing'::public.procrastinate_job_status]));


--
-- Name: procrastinate_jobs_lock_idx_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX procrastinate_jobs_lock_idx_v1 ON public.procrastinate_jobs USING btree (lock) WHERE (status = 'doing'::public.procrastinate_job_status);


--
-- Name: procrastinate_jobs_priority_idx_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX procrastinate_jobs_priority_idx_v1 ON public.procrastinate_jobs USING btree (priority DESC, id) WHERE (status = 'todo'::public.procrastinate_job_status);


--
-- Name: procrastinate_jobs_queue_name_idx_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX procrastinate_jobs_queue_name_idx_v1 ON public.procrastinate_jobs USING btree (queue_name);


--
-- Name: procrastinate_jobs_queueing_lock_idx_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX procrastinate_jobs_queueing_lock_idx_v1 ON public.procrastinate_jobs USING btree (queueing_lock) WHERE (status = 'todo'::public.procrastinate_job_status);


--
-- Name: procrastinate_periodic_defers_job_id_fkey_v1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX procrastinate_periodic_defers_job_id_fkey_v1 ON public.procrastinate_periodic_defers USING btree (job_id);


--
-- Name: product_contents_content_set_instance_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX product_contents_content_set_instance_id_ix ON public.product_contents USING btree (content_set_instance_id);


--
-- Name: products_instance_id_owner_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_instance_id_owner_id_ix ON public.products USING btree (instance_id, owner_id);


--
-- Name: publications_repository_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX publications_repository_id_id_ix ON public.publications USING btree (repository_id, id);


--
-- Name: publications_version_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX publications_version_id_id_ix ON public.publications USING btree (version_id, id);


--
-- Name: published_files_sha256_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX published_files_sha256_ix ON public.published_files USING btree (sha256);


--
-- Name: remotes_owner_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX remotes_owner_id_ix ON public.remotes USING btree (owner_id);


--
-- Name: remotes_repository_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX remotes_repository_id_ix ON public.remotes USING btree (repository_id);


--
-- Name: schedules_next_run_at_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX schedules_next_run_at_ix ON public.schedules USING btree (next_run_at);


--
-- Name: schedules_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX schedules_owner_id_id_ix ON public.schedules USING btree (owner_id, id);


--
-- Name: schedules_repository_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX schedules_repository_id_ix ON public.schedules USING btree (repository_id);


--
-- Name: superseded_publication_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX superseded_publication_id_ix ON public.superseded USING btree (publication_id);


--
-- Name: tokens_owner_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX tokens_owner_id_ix ON public.tokens USING btree (owner_id);


--
-- Name: procrastinate_jobs procrastinate_jobs_notify_queue_job_aborted_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_jobs_notify_queue_job_aborted_v1 AFTER UPDATE OF abort_requested ON public.procrastinate_jobs FOR EACH ROW WHEN (((old.abort_requested = false) AND (new.abort_requested = true) AND (new.status = 'doing'::public.procrastinate_job_status))) EXECUTE FUNCTION public.procrastinate_notify_queue_abort_job_v1();


--
-- Name: procrastinate_jobs procrastinate_jobs_notify_queue_job_inserted_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_jobs_notify_queue_job_inserted_v1 AFTER INSERT ON public.procrastinate_jobs FOR EACH ROW WHEN ((new.status = 'todo'::public.procrastinate_job_status)) EXECUTE FUNCTION public.procrastinate_notify_queue_job_inserted_v1();


--
-- Name: procrastinate_jobs procrastinate_trigger_abort_requested_events_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_trigger_abort_requested_events_v1 AFTER UPDATE OF abort_requested ON public.procrastinate_jobs FOR EACH ROW WHEN ((new.abort_requested = true)) EXECUTE FUNCTION public.procrastinate_trigger_abort_requested_events_procedure_v1();


--
-- Name: procrastinate_jobs procrastinate_trigger_delete_jobs_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_trigger_delete_jobs_v1 BEFORE DELETE ON public.procrastinate_jobs FOR EACH ROW EXECUTE FUNCTION public.procrastinate_unlink_periodic_defers_v1();


--
-- Name: procrastinate_jobs procrastinate_trigger_scheduled_events_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_trigger_scheduled_events_v1 AFTER INSERT OR UPDATE ON public.procrastinate_jobs FOR EACH ROW WHEN (((new.scheduled_at IS NOT NULL) AND (new.status = 'todo'::public.procrastinate_job_status))) EXECUTE FUNCTION public.procrastinate_trigger_function_scheduled_events_v1();


--
-- Name: procrastinate_jobs procrastinate_trigger_status_events_insert_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_trigger_status_events_insert_v1 AFTER INSERT ON public.procrastinate_jobs FOR EACH ROW WHEN ((new.status = 'todo'::public.procrastinate_job_status)) EXECUTE FUNCTION public.procrastinate_trigger_function_status_events_insert_v1();


--
-- Name: procrastinate_jobs procrastinate_trigger_status_events_update_v1; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER procrastinate_trigger_status_events_update_v1 AFTER UPDATE OF status ON public.procrastinate_jobs FOR EACH ROW EXECUTE FUNCTION public.procrastinate_trigger_function_status_events_update_v1();


--
-- Name: activation_key_pools activation_key_pools_activation_key_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_pools
    ADD CONSTRAINT activation_key_pools_activation_key_id_fk FOREIGN KEY (activation_key_id) REFERENCES public.activation_keys(id) ON DELETE CASCADE;


--
-- Name: activation_key_pools activation_key_pools_pool_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_pools
    ADD CONSTRAINT activation_key_pools_pool_id_fk FOREIGN KEY (pool_id) REFERENCES public.pools(id) ON DELETE CASCADE;


--
-- Name: activation_key_products activation_key_products_activation_key_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_products
    ADD CONSTRAINT activation_key_products_activation_key_id_fk FOREIGN KEY (activation_key_id) REFERENCES public.activation_keys(id) ON DELETE CASCADE;


--
-- Name: activation_key_products activation_key_products_owner_id_product_key_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_key_products
    ADD CONSTRAINT activation_key_products_owner_id_product_key_fk FOREIGN KEY (owner_id, product_key) REFERENCES public.products(owner_id, key) ON DELETE CASCADE;


--
-- Name: activation_keys activation_keys_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys
    ADD CONSTRAINT activation_keys_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: consumers consumers_environment_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumers
    ADD CONSTRAINT consumers_environment_id_fk FOREIGN KEY (environment_id) REFERENCES public.environments(id);


--
-- Name: consumers consumers_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumers
    ADD CONSTRAINT consumers_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: content_sets content_sets_instance_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_sets
    ADD CONSTRAINT content_sets_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.content_set_instances(id);


--
-- Name: content_sets content_sets_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.content_sets
    ADD CONSTRAINT content_sets_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: details details_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.details
    ADD CONSTRAINT details_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: distributions distributions_owner_id_content_key_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_owner_id_content_key_fk FOREIGN KEY (owner_id, content_key) REFERENCES public.content_sets(owner_id, key);


--
-- Name: distributions distributions_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: distributions distributions_publication_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_publication_id_fk FOREIGN KEY (publication_id) REFERENCES public.publications(id);


--
-- Name: distributions distributions_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id);


--
-- Name: earlier_listings earlier_listings_unit_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.earlier_listings
    ADD CONSTRAINT earlier_listings_unit_id_fk FOREIGN KEY (unit_id) REFERENCES public.units(id) ON DELETE CASCADE;


--
-- Name: entitlements entitlements_consumer_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entitlements
    ADD CONSTRAINT entitlements_consumer_id_fk FOREIGN KEY (consumer_id) REFERENCES public.consumers(id) ON DELETE CASCADE;


--
-- Name: entitlements entitlements_pool_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entitlements
    ADD CONSTRAINT entitlements_pool_id_fk FOREIGN KEY (pool_id) REFERENCES public.pools(id) ON DELETE CASCADE;


--
-- Name: environment_contents environment_contents_environment_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environment_contents
    ADD CONSTRAINT environment_contents_environment_id_fk FOREIGN KEY (environment_id) REFERENCES public.environments(id) ON DELETE CASCADE;


--
-- Name: environment_contents environment_contents_owner_id_content_key_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environment_contents
    ADD CONSTRAINT environment_contents_owner_id_content_key_fk FOREIGN KEY (owner_id, content_key) REFERENCES public.content_sets(owner_id, key) ON DELETE CASCADE;


--
-- Name: environments environments_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environments
    ADD CONSTRAINT environments_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: jobs jobs_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: kept_certificates kept_certificates_certificate_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.kept_certificates
    ADD CONSTRAINT kept_certificates_certificate_id_fk FOREIGN KEY (certificate_id) REFERENCES public.legacy_certificates(id);


--
-- Name: kept_certificates kept_certificates_owner_id_product_key_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.kept_certificates
    ADD CONSTRAINT kept_certificates_owner_id_product_key_fk FOREIGN KEY (owner_id, product_key) REFERENCES public.products(owner_id, key) ON DELETE CASCADE;


--
-- Name: manifest_sources manifest_sources_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.manifest_sources
    ADD CONSTRAINT manifest_sources_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: manifests manifests_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT manifests_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: memberships memberships_details_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_details_id_fk FOREIGN KEY (details_id) REFERENCES public.details(id);


--
-- Name: memberships memberships_unit_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_unit_id_fk FOREIGN KEY (unit_id) REFERENCES public.units(id);


--
-- Name: migrated_owners migrated_owners_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.migrated_owners
    ADD CONSTRAINT migrated_owners_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: owner_files owner_files_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owner_files
    ADD CONSTRAINT owner_files_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: owner_files owner_files_sha256_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owner_files
    ADD CONSTRAINT owner_files_sha256_fk FOREIGN KEY (sha256) REFERENCES public.files(sha256);


--
-- Name: owners owners_parent_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.owners
    ADD CONSTRAINT owners_parent_id_fk FOREIGN KEY (parent_id) REFERENCES public.owners(id);


--
-- Name: pool_products pool_products_owner_id_product_key_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pool_products
    ADD CONSTRAINT pool_products_owner_id_product_key_fk FOREIGN KEY (owner_id, product_key) REFERENCES public.products(owner_id, key);


--
-- Name: pool_products pool_products_pool_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pool_products
    ADD CONSTRAINT pool_products_pool_id_fk FOREIGN KEY (pool_id) REFERENCES public.pools(id) ON DELETE CASCADE;


--
-- Name: pools pools_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pools
    ADD CONSTRAINT pools_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: pools pools_parent_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pools
    ADD CONSTRAINT pools_parent_id_fk FOREIGN KEY (parent_id) REFERENCES public.pools(id);


--
-- Name: pools pools_top_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pools
    ADD CONSTRAINT pools_top_id_fk FOREIGN KEY (top_id) REFERENCES public.pools(id);


--
-- Name: procrastinate_events procrastinate_events_job_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_events
    ADD CONSTRAINT procrastinate_events_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.procrastinate_jobs(id) ON DELETE CASCADE;


--
-- Name: procrastinate_jobs procrastinate_jobs_worker_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_jobs
    ADD CONSTRAINT procrastinate_jobs_worker_id_fkey FOREIGN KEY (worker_id) REFERENCES public.procrastinate_workers(id) ON DELETE SET NULL;


--
-- Name: procrastinate_periodic_defers procrastinate_periodic_defers_job_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.procrastinate_periodic_defers
    ADD CONSTRAINT procrastinate_periodic_defers_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.procrastinate_jobs(id);


--
-- Name: product_contents product_contents_content_set_instance_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_contents
    ADD CONSTRAINT product_contents_content_set_instance_id_fk FOREIGN KEY (content_set_instance_id) REFERENCES public.content_set_instances(id);


--
-- Name: product_contents product_contents_product_instance_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_contents
    ADD CONSTRAINT product_contents_product_instance_id_fk FOREIGN KEY (product_instance_id) REFERENCES public.product_instances(id) ON DELETE CASCADE;


--
-- Name: products products_instance_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.product_instances(id);


--
-- Name: products products_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: publications publications_version_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.publications
    ADD CONSTRAINT publications_version_id_fk FOREIGN KEY (version_id) REFERENCES public.versions(id) ON DELETE CASCADE;


--
-- Name: published_files published_files_publication_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.published_files
    ADD CONSTRAINT published_files_publication_id_fk FOREIGN KEY (publication_id) REFERENCES public.publications(id) ON DELETE CASCADE;


--
-- Name: published_files published_files_sha256_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.published_files
    ADD CONSTRAINT published_files_sha256_fk FOREIGN KEY (sha256) REFERENCES public.files(sha256);


--
-- Name: remotes remotes_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.remotes
    ADD CONSTRAINT remotes_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: remotes remotes_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.remotes
    ADD CONSTRAINT remotes_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE SET NULL;


--
-- Name: repositories repositories_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT repositories_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: schedules schedules_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: schedules schedules_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- Name: superseded superseded_distribution_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_distribution_id_fk FOREIGN KEY (distribution_id) REFERENCES public.distributions(id) ON DELETE CASCADE;


--
-- Name: superseded superseded_publication_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_publication_id_fk FOREIGN KEY (publication_id) REFERENCES public.publications(id) ON DELETE CASCADE;


--
-- Name: tokens tokens_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: units units_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.units
    ADD CONSTRAINT units_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id);


--
-- Name: versions versions_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


