--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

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
    description text,
    release text,
    content_overrides json,
    secret_hash text COLLATE pg_catalog."C",
    max_consumers integer,
    registers_by_name boolean DEFAULT false NOT NULL,
    environment_id bigint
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
-- Name: activations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.activations (
    activation_key_id bigint NOT NULL,
    consumer_id bigint NOT NULL
);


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
-- Name: consumer_profiles; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.consumer_profiles (
    consumer_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    profile_id bigint NOT NULL,
    profiled_at timestamp with time zone NOT NULL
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
    created_at timestamp with time zone NOT NULL,
    sort_name text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    release text,
    content_overrides json,
    last_check_in timestamp with time zone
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
    search_text text NOT NULL,
    sort_name text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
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
    other bytea,
    component text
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
-- Name: distribution_files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.distribution_files (
    distribution_id bigint NOT NULL,
    path text NOT NULL COLLATE pg_catalog."C",
    text text NOT NULL
);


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
    repository_id bigint,
    environment_id bigint,
    signing_key_id bigint,
    dated_at timestamp with time zone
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
    description text,
    prior_id bigint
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
-- Name: hosts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.hosts (
    consumer_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    identity_serial bigint,
    identity_ends_at timestamp with time zone,
    previous_identity_serial bigint,
    content_serial bigint,
    content_ends_at timestamp with time zone,
    content_hash text,
    content_updated_at timestamp with time zone,
    machine text,
    purpose json,
    sealed_identity text,
    sealed_content text,
    facts json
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
    finished_at timestamp with time zone,
    repository_id bigint,
    started_at timestamp with time zone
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
    created_at timestamp with time zone NOT NULL,
    content_access text DEFAULT 'ENTITLEMENTS'::text NOT NULL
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
    product_sort_name text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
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
    search_text text NOT NULL,
    sort_name text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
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
-- Name: profile_distributions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.profile_distributions (
    profile_id bigint NOT NULL,
    owner_key text NOT NULL COLLATE pg_catalog."C",
    base_path text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: profile_packages; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.profile_packages (
    profile_id bigint NOT NULL,
    series text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    version text NOT NULL,
    arch text NOT NULL,
    sort_key bytea NOT NULL
);


--
-- Name: profiles; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.profiles (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    streams text NOT NULL
);


--
-- Name: profiles_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.profiles_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: profiles_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.profiles_id_seq OWNED BY public.profiles.id;


--
-- Name: promoted; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.promoted (
    distribution_id bigint NOT NULL,
    replaced_id bigint,
    added_content_key text COLLATE pg_catalog."C"
);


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
    sealed_credentials text,
    include json,
    exclude json,
    suite json,
    trusted_keys json,
    mirrors json,
    installer_tree boolean DEFAULT false NOT NULL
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
    last_sync json,
    keep_newest integer,
    suite json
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
    last_refusal text,
    paused boolean DEFAULT false NOT NULL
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
-- Name: signing_keys; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.signing_keys (
    id bigint NOT NULL,
    owner_id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    fingerprint text NOT NULL COLLATE pg_catalog."C",
    public_key text NOT NULL,
    sealed_secret text NOT NULL
);


--
-- Name: signing_keys_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.signing_keys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: signing_keys_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.signing_keys_id_seq OWNED BY public.signing_keys.id;


--
-- Name: superseded; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.superseded (
    distribution_id bigint NOT NULL,
    publication_id bigint NOT NULL,
    served_until timestamp with time zone NOT NULL
);


--
-- Name: terms; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.terms (
    details_id bigint NOT NULL,
    "position" integer NOT NULL,
    owner_id bigint NOT NULL,
    role smallint NOT NULL,
    term text NOT NULL COLLATE pg_catalog."C",
    arch text,
    version text,
    sort_key bytea,
    stream text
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
-- Name: version_sources; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.version_sources (
    version_id bigint NOT NULL,
    "position" integer NOT NULL,
    source_version_id bigint NOT NULL
);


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
-- Name: view_sources; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.view_sources (
    repository_id bigint NOT NULL,
    "position" integer NOT NULL,
    source_id bigint NOT NULL,
    number integer,
    include json,
    exclude json,
    used_version_id bigint
);


--
-- Name: views; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.views (
    repository_id bigint NOT NULL,
    owner_id bigint NOT NULL,
    shadow_names boolean DEFAULT false NOT NULL,
    refreshed_number integer
);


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
-- Name: profiles id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profiles ALTER COLUMN id SET DEFAULT nextval('public.profiles_id_seq'::regclass);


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
-- Name: signing_keys id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.signing_keys ALTER COLUMN id SET DEFAULT nextval('public.signing_keys_id_seq'::regclass);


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

INSERT INTO public.activation_keys VALUES (1, 1, 'default', 'Web', NULL, NULL, NULL, NULL, false, NULL);
INSERT INTO public.activation_keys VALUES (2, 5, 'desk', NULL, NULL, NULL, '3cd849d4d56539937e02c2901cff020884e4e5befc92516182a2b500c177d6b3', NULL, false, NULL);


--
-- Data for Name: activations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.activations VALUES (2, 4);
INSERT INTO public.activations VALUES (2, 6);


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES ('0015');


--
-- Data for Name: authorities; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.authorities VALUES (1, '-----BEGIN CERTIFICATE-----
MIIBiDCCAS2gAwIBAgIUXGgsWuAWJaptdoIbZkJnTN/RfLMwCgYIKoZIzj0EAwIw
HzEdMBsGA1UEAwwUQ2hhbmRsZXJ5IHByb2R1Y3QgQ0EwIBcNMjYxMjIzMTgwOTQ2
WhgPMjA3NjEyMTAxODA5NDZaMB8xHTAbBgNVBAMMFENoYW5kbGVyeSBwcm9kdWN0
IENBMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEoomkHbgc8ripkP6CPihh3kaI
Bgwx226qKy4kued/7n+hhZwQTlDDGCvSgSdZQYRpXDfI+WDfuwZw/i2zDy7Yh6NF
MEMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQUzn3i2hbc+eb0KNjZjoa3
ApMpFHswDgYDVR0PAQH/BAQDAgEGMAoGCCqGSM49BAMCA0kAMEYCIQC+w+Dlc6Ek
xSa4ungfw1aPskphTonrqmasTd9owJE1AgIhAJH/pGgoYVydRMw8lUBq4H90Inpc
ghIJW+4b+qkpzGXT
-----END CERTIFICATE-----
', 'gAAAAABrLV_qS5F7NxyiK9BwKOpaAJqUp2ynIMR3n48nXVREYFoUmaPOo68vUuk0cuHrNqFrXIUKihI_2cGCjHegaybP6j1Nc7NfnMEJ3ERHeVi3MNFfpCyutsdbs5bLyEq5b9469DtQjS-GyIKORoiikiX43L38sYywCP_DU-U_NUonRsmsFUP7CESg3eClmfscz_CP6GpjK_9NEmU0rVzJTaOZ1INJGo4fhPOZiZ4rkAd4BonAIyVLeo3gj0nAIT8KPgWNKxlH3r6xV2YUiSG2QxWPQrS_3Tr6fyf5ugkfmsHHyCLbLD_jhNawxoazs4cnOpYSeBuvMge6ZDgRASg6aGjFO1Um31BGnD42ZD0i7U5l1DY4lmo3AVtK0ogvzRB0ul6wIPnm__IA9s__K6CvfcvI8-ohvA==');
INSERT INTO public.authorities VALUES (2, '-----BEGIN CERTIFICATE-----
MIIBkzCCATmgAwIBAgIUYCqkESwLG6h+PClq5SeLwfxP+9IwCgYIKoZIzj0EAwIw
JTEjMCEGA1UEAwwaQ2hhbmRsZXJ5IGhvc3QgQ0EgYmRmNTc1M2YwIBcNMjYxMjIz
MTgwOTQ5WhgPMjA3NjEyMTAxODA5NDlaMCUxIzAhBgNVBAMMGkNoYW5kbGVyeSBo
b3N0IENBIGJkZjU3NTNmMFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEcZOh938H
Moh0fHroRZ8qCQ5KFdJWBM8XHKIHbA8ZEwxFa3hsXrZmAnkP0NOUqgxoEhTKWW0f
c+v6cmQGtLN5/6NFMEMwEgYDVR0TAQH/BAgwBgEB/wIBADAdBgNVHQ4EFgQUGQ0S
FICQpwUNhpi0cDmFT6F2Ch8wDgYDVR0PAQH/BAQDAgEGMAoGCCqGSM49BAMCA0gA
MEUCIGKuUM49SiJd7KL2gETWYsT5jHl/BVEpAh5+POuzYN+HAiEA40+RXL3zUMv5
1XNcXD3HpuMlwXE5t+Dwc/w9Va+eNiM=
-----END CERTIFICATE-----
', 'gAAAAABrLV_tXvSXbGRUkQt13CB76DxNtQfuHx-Lgmt6YzYuCIl792UZKVkcgMZwWMk156bMr42mVq4XyefSY1lXwX5nei99Tc-KBKHJ5w8okNlyImADtEGE8Wpx7k6vMmqNkhljFpShVcS2_vqFO61kSrgw_lE9LRB9r3R5a6S076xWsjV7J7a2kPrPVSptlkgUjCU45ukRTF8plKrTNrQoNKRWCawdqcibfgCfkzItmnDs_4YxhjgtUEFAdllYcFsAV-WPJbyzm0A_pyIzfw5idpNSj9DE8pKK4AZCjnZAUhi_Xlk95vieqH9gRyl10zXEvB2NjOebarIq6PASmXmgioIRi66PDwKQAh9xWBmpIQiQXdsxlVH5cEaoA_AtipX7dIOSHi7-52CHugD7BC94z9ik86ZFtA==');


--
-- Data for Name: consumer_profiles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.consumer_profiles VALUES (4, 5, 1, '2026-12-24 18:09:48.469434+00');


--
-- Data for Name: consumers; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.consumers VALUES (1, 1, 'uuid-web', 'web', NULL, 1, '[{"product_id":"100","name":"OS","version":"7.1","arch":"x86_64"}]', 'web
uuid-web', '2015-03-04 05:06:07+00', 'web', NULL, NULL, NULL);
INSERT INTO public.consumers VALUES (2, 1, 'uuid-db', 'db', NULL, NULL, NULL, 'db
uuid-db', '2015-03-04 05:06:07+00', 'db', NULL, NULL, NULL);
INSERT INTO public.consumers VALUES (3, 3, 'uuid-shop', 'shop', NULL, NULL, NULL, 'shop
uuid-shop', '2015-03-04 05:06:07+00', 'shop', NULL, NULL, NULL);
INSERT INTO public.consumers VALUES (4, 5, 'e36de52b-4bc1-4009-8c1d-cc0b1536614a', 'desk-1', 'ebf50c1bdd6ac415e2908d4a8cc66b7f2cd7a970b62c6475392db26ef2abe6a3', NULL, '[{"product_id":"toolbox","name":null,"version":null,"arch":null}]', 'desk-1
e36de52b-4bc1-4009-8c1d-cc0b1536614a', '2026-12-24 18:09:48.368099+00', 'desk-1', NULL, NULL, NULL);
INSERT INTO public.consumers VALUES (6, 5, '031cc5ed-4934-4fa2-b76a-04051ab986f8', 'desk-2', '934be445551caa20255c9325e144c8cf383a72cbe98163ec411136c7b49c0e60', NULL, '[{"product_id":"toolbox","name":null,"version":null,"arch":null}]', 'desk-2
031cc5ed-4934-4fa2-b76a-04051ab986f8', '2026-12-24 18:09:50.970886+00', 'desk-2', '9', '[{"label":"tools","name":"enabled","value":"0"}]', '2026-12-24 18:09:51.012901+00');


--
-- Data for Name: content_set_instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.content_set_instances VALUES (1, '395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59', '{"contentUrl":"/tools/$basearch","id":"4","label":"tools","name":"Tools","type":"yum","vendor":"Harbour Software"}', '4
tools
tools', 'tools');
INSERT INTO public.content_set_instances VALUES (2, '59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b', '{"contentUrl":"/guest/$basearch","id":"3","label":"guest","name":"Guest","type":"yum","vendor":"Harbour Software"}', '3
guest
guest', 'guest');
INSERT INTO public.content_set_instances VALUES (3, '8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82', '{"contentUrl":"/debug/$basearch","id":"2","label":"debug","modifiedProductIds":["100"],"name":"Debug","releaseVersion":"7","requiredTags":["os-7"],"type":"yum","vendor":"Harbour Software"}', '2
debug
debug', 'debug');
INSERT INTO public.content_set_instances VALUES (4, 'e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f', '{"arches":["s390x","x86_64"],"contentUrl":"/os/$basearch","gpgUrl":"/gpg","id":"1","label":"os","metadataExpiration":0,"name":"Os","type":"yum","vendor":"Harbour Software"}', '1
os
os', 'os');
INSERT INTO public.content_set_instances VALUES (5, 'bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1', '{"contentUrl":"/content/1/$basearch/os","id":"1","label":"content-1-rpms","name":"Content 1","type":"yum","vendor":"Harbour Software"}', '1
content 1
content-1-rpms', 'content 1');
INSERT INTO public.content_set_instances VALUES (6, '32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189', '{"id":"tools","label":"tools","name":"tools","type":"yum","vendor":"Acme"}', 'tools
tools
tools', 'tools');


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

INSERT INTO public.details VALUES (1, 5, 'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1', 'b97a94210541e62fa9ce69335f0f2a3853b632dd51825d46c38f5db866d945e8', '2026-12-24 18:09:52.403716+00', 'RPM', 'saw-0:1-1.noarch', 'saw', 'noarch', '0:1-1', 'sawnoarch', '\x0500020501310205013102', '{"name":"saw","epoch":0,"version":"1","release":"1","arch":"noarch","summary":null}', '\x785e458f4b6e85300c45e7ac22f20642f8842085ccba828e3a348ef98806a2a450bddd573cbdb61ef8581edca36b23d286338baf47e401520ce00af11cbb636097f1dbcae76531d1e2f6e38695f776f6e294d763171c0f5a0628415c9c065020127fde947f69b4306df90c2f535eb06a3588b8cdab1fe0e3ed1d9c9f48a132c64ca5f27dd3e94e3763ed4bee7922d363a3916aec744feafe4e55e77d6da81c754dad6765e5afc4d97c8680e9f1ef97afa6aef801f781499f', NULL, NULL, NULL);
INSERT INTO public.details VALUES (2, 5, 'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a', '4c35dbac492bc99295398145c7f0211d0665ea5188c3ee721216eff73c80d705', '2026-12-24 18:09:52.434642+00', 'RPM', 'sharpen', NULL, NULL, NULL, NULL, NULL, '{"id":"sharpen","type":"bugfix","title":null,"severity":null,"issued_at":"2030-01-02T03:04:05+00:00","updated_at":null,"description":null,"cves":[],"reboot_suggested":false}', '\x785e25ccc10dc3200c00c07fa640fe231c683fc878172abb2d528b5000896c9f476e80a3d9240f35ebffab3d019871364df09a9f7759c05484fb371f4d2bb9224ca5f7a962240f4de031a0c5dda23718223e223ec131b9fbe4ed02af641cb4', NULL, NULL, NULL);
INSERT INTO public.details VALUES (3, 5, 'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9', 'e8e863e9e2ea9695f0c2ed0f100b1536cc11d5f91da385de365253b0933e20fb', '2026-12-24 18:09:52.476679+00', 'RPM', 'sharpen', NULL, NULL, NULL, NULL, NULL, '{"id":"sharpen","name":"sharpen"}', '\x785eb3492fca2f2d50a8c8cdc92bb65552b2b3c94cb12bce482c2a48cdb3d1cf4cb1b3c94bcc4d4588807936fa604d765c009e06155f', NULL, NULL, NULL);
INSERT INTO public.details VALUES (4, 5, 'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc', 'a3936eb43711c878e9305b5b255ab0f209d0fce2ca5596873403ec212f29b0ad', '2026-12-24 18:09:52.515287+00', 'RPM', 'sharpen:one:1:c0ffee00:noarch', NULL, NULL, NULL, NULL, NULL, '{"name":"sharpen","stream":"one","version":"1","context":"c0ffee00","arch":"noarch"}', '\x785e35ca310ac3300c05d0dda7f807b08ddb51b711b6420a95546c25144aef5e3a647acb2ba5a4e1fd50b120a88fe3293ad229733ddc08f7343898f0315621ac9de74b2c63c51456829b649cd7be6574b79077107adb3691d63278f69d60fef79b6aade90749a72702', NULL, NULL, NULL);
INSERT INTO public.details VALUES (5, 5, 'sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a', 'b08a1f478180f5a887adcd1aa36374ad7bd91723e8721d70a5d4a5387d8f41b1', '2026-12-24 18:09:54.482608+00', 'DEB', 'main/saw_1:1.0-1_all', 'saw', 'all', '1:1.0-1', 'sawall', '\x02013102020131ae02000202013102', '{"summary":"The saw package","component":"main","arch":"all"}', '\x785e258f416ac3301444f73ac5bf401d4991644794d24029dd040a09dd9a6ff9bb1195252329a4f4f4c5ce6298d5bce17da2fbc16fb250f0cebe28179fa2056145c39f043b6677f5955cbd65b28021b013fa58d147ca162e546a81e7bad62bfde2bc046a5c9a5fd81b1597fd5237d8e54a2b1d96c71583138e04b705a694611b37ececffc882e0467176fe384a6d2ca8d61881668f46f1569b961fdabd531d6a54721cf6dc101fb474d449d14d933e0c93e49d56d28d52762891bdfb401167b2b0a4147633fab82b785fd38b7e33ec318466a481fd0324ca5287', NULL, NULL, 'main');
INSERT INTO public.details VALUES (6, 5, 'sha256:5ad2a47cede95834a0a9d5fdd606787585151aa74811e877e6765bf6dbf048ec', 'cc8cfe626691d728a00a6e0390de10e8b462794efccc1099fb43ec49c1a61f5f', '2026-12-24 18:09:54.508515+00', 'DEB', 'suite', NULL, NULL, NULL, NULL, NULL, '{}', '\x785e45cbbb0dc4200c00d09e29bcc075a72bdc450c709198808f152c8141d8ec9f2e699ff4fe8b2f168450c77461b311825a4c8d9c1f8524f6178e952b1b65db8b1421f6f2fb3a3ffa1c42628ad0238b3b776aac95cae7d0a7de63a22430', NULL, NULL, NULL);


--
-- Data for Name: distribution_files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.distribution_files VALUES (3, 'repodata/repomd.xml.asc', '-----BEGIN PGP SIGNATURE-----

wr0EABYKAG8FgmstX/IJEDLyx41EVvJ/RxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZ4G/sAQnDS11+9oP6D0PixuUbLgsBHHZeJXNBOAlzrXV
FiEEfJ9NTbB6q9+K/XBPMvLHjURW8n8AAMIVAP903kW8c8UWd0itt4UqrTTC1Quc
jO+QHgNQSfLRutDuOwD8DF+bBvpPV/bplbw5wjSqNHpva6gBKLGq2vHNreLYywQ=
=eZID
-----END PGP SIGNATURE-----
');
INSERT INTO public.distribution_files VALUES (3, 'repodata/repomd.xml.key', '-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1ftRYJKwYBBAHaRw8BAQdAKAh73gUqDfnnRsz7QH9DyZHXZy2hFE5tupNj
K/pS1K7CwAsEHxYKAH0FgmstX7UDCwkHCRCNKmE5Ul79T0cUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmdQ3t4xG0Ohb6NvaoinkieKVJp4uRuN
/vsJFi/+f2LOfgMVCggCmwECHgkWIQSrblZ3FFz8oYCwBvGNKmE5Ul79TwAAQRcB
AMCOIfvjXpHLe6X4tDq9hjEVU3kfNriD/hFwOmzkJ0sYAQDdfOKX7VVWnfuXzRV/
TKJZq18U3ltyvQkLdvDsyYgIA80FVGVzdHPCwA4EExYKAIAFgmstX7UDCwkHCRCN
KmE5Ul79T0cUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcb
iuySEuKDfF4yHTMkO48wdjfpt4+tHr7wDuAi72W3dQMVCggCmQECmwECHgkWIQSr
blZ3FFz8oYCwBvGNKmE5Ul79TwAAh/wA/3U5XwW/Mc//Gcxlu09MI9nsc009EZWJ
/KxSqt4VrGE/AQDcTKVcivkEK/EzBC5yD/dRUEbF4fLACkRho4son6w+Bc4zBGst
X7UWCSsGAQQB2kcPAQEHQCPVLu8QUbpq7es856YIBXgN1D9FLtWRuyo1Q+CC8kO/
wsC/BBgWCgExBYJrLV+1CRCNKmE5Ul79T0cUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmdRoecEkxWJlFiAngGTiP6vMapNYNEq2LLN/91vPQVL
8AKbAr6gBBkWCgBvBYJrLV+1CRAy8seNRFbyf0cUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmc1/0ydsWzQpYrqAQbUnu4STJQ5zPBbF9hswsDk
IJ2N3BYhBHyfTU2weqvfiv1wTzLyx41EVvJ/AADqqwD8C5Zmjm1osQ4IGqA70kv8
OBXl93OAhyKNuTwVa9nFz4oBAPpBra4YFL8ofREU7BMlyaUdQMoUIfbXaOxzZdmv
3AgFFiEEq25WdxRc/KGAsAbxjSphOVJe/U8AAIY1AP9GHHb+dq+/sO2Q7nfzvAzn
y2o0L0/6NmrrRcbdq/X7fgEAp0zD2POI9wkS0SWhDFsCe9Wk1ZF9pyytbvhYVfT3
vQbOOARrLV+1EgorBgEEAZdVAQUBAQdA+cfcUnUPw83UMBu8tqEkLB92pjo2IeLE
7eF+sdyKWxIDAQgHwsAABBgWCgByBYJrLV+1CRCNKmE5Ul79T0cUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcpD7Ui0bIMJ9coH+9/5Rf8o5+D
J/ab90wgIe0XVccIzgKbDBYhBKtuVncUXPyhgLAG8Y0qYTlSXv1PAABiBgEA2K4m
fq9GuJ1WZbDloUqzbKhPvg/NEjSwiMzXur3V0coBAJjt2+auNVGVNp/bdzmP9mWs
XmqYVPGhmUD14XiFZ1oF
=/i6y
-----END PGP PUBLIC KEY BLOCK-----
');
INSERT INTO public.distribution_files VALUES (4, 'dists/shop/Release', 'Origin: Shop
Suite: shop
Codename: shop
Architectures: amd64
Components: main
Date: Thu, 24 Dec 2026 18:09:54 GMT
Acquire-By-Hash: yes
SHA256:
 0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43 265 main/binary-amd64/Packages
 0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4 233 main/binary-amd64/Packages.gz
');
INSERT INTO public.distribution_files VALUES (4, 'dists/shop/Release.gpg', '-----BEGIN PGP SIGNATURE-----

wr0EABYKAG8FgmstX/IJEFvx1l7kKkV0RxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZ9J7RJCTshLu1wjnSexajT52cuNtrQe4OPn4Yr6YXofe
FiEEnp4gPcu/HNfEZzD7W/HWXuQqRXQAAORtAP9LlrgWE6lcjyZ2388yzrh9NhdJ
tPDPAOAzuiYC7DFd9AD/RAPgsMjhlpdeTH04H4vjJwLWw673JI0oIqn6OEee+gI=
=9BSv
-----END PGP SIGNATURE-----
');
INSERT INTO public.distribution_files VALUES (4, 'dists/shop/InRelease', '-----BEGIN PGP SIGNED MESSAGE-----
Hash: SHA512

Origin: Shop
Suite: shop
Codename: shop
Architectures: amd64
Components: main
Date: Thu, 24 Dec 2026 18:09:54 GMT
Acquire-By-Hash: yes
SHA256:
 0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43 265 main/binary-amd64/Packages
 0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4 233 main/binary-amd64/Packages.gz

-----BEGIN PGP SIGNATURE-----

wr0EARYKAG8FgmstX/IJEFvx1l7kKkV0RxQAAAAAAB4AIHNhbHRAbm90YXRpb25z
LnNlcXVvaWEtcGdwLm9yZwv+NmV1A1sSDa5awkntzUR9iq83fo2bcbZ3D/s59Jqe
FiEEnp4gPcu/HNfEZzD7W/HWXuQqRXQAAAbhAQD/lJG+YYkIdAfA0dtLqIjln9MQ
Kykp6y8VKrLn7VUn3gEA0fvssH7G75eY89n4ZxhYcZ/FKQxcndLecDXWN5R7Kg4=
=vPQj
-----END PGP SIGNATURE-----
');


--
-- Data for Name: distributions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.distributions VALUES (1, 5, 'tools', 'OWNER', NULL, 2, 1, 2, NULL, NULL);
INSERT INTO public.distributions VALUES (2, 5, 'live/tools', 'OWNER', NULL, 2, NULL, 3, NULL, NULL);
INSERT INTO public.distributions VALUES (3, 5, 'rpms', 'OWNER', NULL, 4, 2, NULL, 1, '2026-12-24 18:09:54+00');
INSERT INTO public.distributions VALUES (4, 5, 'debs', 'OWNER', NULL, 5, NULL, NULL, 2, '2026-12-24 18:09:54+00');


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
INSERT INTO public.entitlements VALUES (5, 4, 7, 5, 1, '2026-12-24 18:09:48.423008+00', NULL);
INSERT INTO public.entitlements VALUES (7, 6, 7, 5, 1, '2026-12-24 18:09:50.982828+00', NULL);


--
-- Data for Name: environment_contents; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.environment_contents VALUES (1, '4', 1);
INSERT INTO public.environment_contents VALUES (1, '1', 1);


--
-- Data for Name: environments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.environments VALUES (1, 1, 'staging', 'Staged', NULL);
INSERT INTO public.environments VALUES (2, 5, 'test', NULL, NULL);
INSERT INTO public.environments VALUES (3, 5, 'live', NULL, 2);


--
-- Data for Name: events; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.events VALUES (1, 1, 'operator', 'ownerCreate', 'Owner', 1, 'acme', NULL, '2026-12-24 18:09:47.305434+00');
INSERT INTO public.events VALUES (2, 2, 'operator', 'ownerCreate', 'Owner', 2, 'solo', NULL, '2026-12-24 18:09:47.311215+00');
INSERT INTO public.events VALUES (3, 1, 'operator', 'ownerCreate', 'Owner', 3, 'eu', NULL, '2026-12-24 18:09:47.329147+00');
INSERT INTO public.events VALUES (4, 3, 'operator', 'ownerCreate', 'Owner', 3, 'eu', NULL, '2026-12-24 18:09:47.330314+00');
INSERT INTO public.events VALUES (5, 3, 'operator', 'ownerCreate', 'Owner', 4, 'berlin', NULL, '2026-12-24 18:09:47.337345+00');
INSERT INTO public.events VALUES (6, 4, 'operator', 'ownerCreate', 'Owner', 4, 'berlin', NULL, '2026-12-24 18:09:47.338477+00');
INSERT INTO public.events VALUES (7, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 5, 'shop', NULL, '2026-12-24 18:09:47.45942+00');
INSERT INTO public.events VALUES (8, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 6, 'branch', NULL, '2026-12-24 18:09:47.486362+00');
INSERT INTO public.events VALUES (9, 6, 'CHANDLERY_ADMIN_TOKEN', 'ownerCreate', 'Owner', 6, 'branch', NULL, '2026-12-24 18:09:47.487585+00');
INSERT INTO public.events VALUES (10, 5, 'CHANDLERY_ADMIN_TOKEN', 'manifestImport', 'Job', 1, NULL, '{"dryRun":"false","skipUnchanged":"false"}', '2026-12-24 18:09:47.558914+00');
INSERT INTO public.events VALUES (11, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 1, 'MANIFEST_IMPORT', NULL, '2026-12-24 18:09:47.872125+00');
INSERT INTO public.events VALUES (12, 5, 'CHANDLERY_ADMIN_TOKEN', 'ownerUpdate', 'Owner', 5, 'shop', NULL, '2026-12-24 18:09:47.970307+00');
INSERT INTO public.events VALUES (13, 5, 'CHANDLERY_ADMIN_TOKEN', 'contentSetCreate', 'ContentSet', 10, 'tools', NULL, '2026-12-24 18:09:48.001055+00');
INSERT INTO public.events VALUES (14, 5, 'CHANDLERY_ADMIN_TOKEN', 'productCreate', 'Product', 13, 'toolbox', NULL, '2026-12-24 18:09:48.073738+00');
INSERT INTO public.events VALUES (15, 5, 'CHANDLERY_ADMIN_TOKEN', 'poolCreate', 'Pool', 7, 'toolbox', '{"quantity":"10","unlimited":"false"}', '2026-12-24 18:09:48.113942+00');
INSERT INTO public.events VALUES (16, 5, 'CHANDLERY_ADMIN_TOKEN', 'poolSplit', 'Pool', 8, 'toolbox', '{"quantity":"4"}', '2026-12-24 18:09:48.236414+00');
INSERT INTO public.events VALUES (17, 6, 'CHANDLERY_ADMIN_TOKEN', 'poolSplit', 'Pool', 8, 'toolbox', '{"quantity":"4"}', '2026-12-24 18:09:48.246685+00');
INSERT INTO public.events VALUES (18, 5, 'CHANDLERY_ADMIN_TOKEN', 'activationKeyCreate', 'ActivationKey', 2, 'desk', NULL, '2026-12-24 18:09:48.326495+00');
INSERT INTO public.events VALUES (19, 5, 'CHANDLERY_ADMIN_TOKEN', 'consumerCreate', 'Consumer', 4, 'desk-1', '{"skipUnusablePools":"false"}', '2026-12-24 18:09:48.4285+00');
INSERT INTO public.events VALUES (20, 5, 'CHANDLERY_ADMIN_TOKEN', 'consumerUpdate', 'Consumer', 4, 'desk-1', NULL, '2026-12-24 18:09:48.47245+00');
INSERT INTO public.events VALUES (22, 5, 'key:desk', 'consumerCreate', 'Consumer', 6, 'desk-2', NULL, '2026-12-24 18:09:51.015921+00');
INSERT INTO public.events VALUES (23, 5, 'CHANDLERY_ADMIN_TOKEN', 'consumerUpdate', 'Consumer', 6, 'desk-2', NULL, '2026-12-24 18:09:51.057615+00');
INSERT INTO public.events VALUES (24, NULL, 'CHANDLERY_ADMIN_TOKEN', 'tokenCreate', 'Token', 1, 'saved', NULL, '2026-12-24 18:09:51.096841+00');
INSERT INTO public.events VALUES (25, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 1, 'tools', NULL, '2026-12-24 18:09:51.127882+00');
INSERT INTO public.events VALUES (26, 5, 'CHANDLERY_ADMIN_TOKEN', 'environmentCreate', 'Environment', 2, 'test', NULL, '2026-12-24 18:09:51.151119+00');
INSERT INTO public.events VALUES (27, 5, 'CHANDLERY_ADMIN_TOKEN', 'environmentCreate', 'Environment', 3, 'live', NULL, '2026-12-24 18:09:51.178531+00');
INSERT INTO public.events VALUES (28, 5, 'CHANDLERY_ADMIN_TOKEN', 'distributionCreate', 'Distribution', 1, 'tools', NULL, '2026-12-24 18:09:51.264543+00');
INSERT INTO public.events VALUES (29, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryModify', 'RepositoryVersion', 2, 'tools', '{"removeAll":"true"}', '2026-12-24 18:09:51.41037+00');
INSERT INTO public.events VALUES (30, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 2, 'tools', NULL, '2026-12-24 18:09:51.452683+00');
INSERT INTO public.events VALUES (31, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 2, 'REPOSITORY_PUBLISH', NULL, '2026-12-24 18:09:51.602547+00');
INSERT INTO public.events VALUES (32, 5, 'CHANDLERY_ADMIN_TOKEN', 'environmentPromote', 'Environment', 3, 'live', '{"dryRun":"false"}', '2026-12-24 18:09:51.687622+00');
INSERT INTO public.events VALUES (33, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryModify', 'RepositoryVersion', 3, 'tools', '{"removeAll":"true"}', '2026-12-24 18:09:51.822186+00');
INSERT INTO public.events VALUES (34, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 3, 'tools', NULL, '2026-12-24 18:09:51.857303+00');
INSERT INTO public.events VALUES (35, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 3, 'REPOSITORY_PUBLISH', NULL, '2026-12-24 18:09:51.969582+00');
INSERT INTO public.events VALUES (36, 5, 'CHANDLERY_ADMIN_TOKEN', 'environmentPromote', 'Environment', 3, 'live', '{"dryRun":"false"}', '2026-12-24 18:09:52.083337+00');
INSERT INTO public.events VALUES (37, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryVersionUpdate', 'RepositoryVersion', 3, 'tools', NULL, '2026-12-24 18:09:52.111695+00');
INSERT INTO public.events VALUES (38, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 2, 'rpms', NULL, '2026-12-24 18:09:52.160063+00');
INSERT INTO public.events VALUES (39, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositorySync', 'Job', 4, 'rpms', '{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}', '2026-12-24 18:09:52.210764+00');
INSERT INTO public.events VALUES (40, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 4, 'REPOSITORY_SYNC', NULL, '2026-12-24 18:09:52.581646+00');
INSERT INTO public.events VALUES (41, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 3, 'twin', NULL, '2026-12-24 18:09:52.641421+00');
INSERT INTO public.events VALUES (42, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositorySync', 'Job', 5, 'twin', '{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}', '2026-12-24 18:09:52.68246+00');
INSERT INTO public.events VALUES (43, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 5, 'REPOSITORY_SYNC', NULL, '2026-12-24 18:09:53.121896+00');
INSERT INTO public.events VALUES (44, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 4, 'chosen', NULL, '2026-12-24 18:09:53.207869+00');
INSERT INTO public.events VALUES (45, 5, 'CHANDLERY_ADMIN_TOKEN', 'viewRefresh', 'Job', 6, 'chosen', '{"dryRun":"false","allowMassRemoval":"false","publish":"false"}', '2026-12-24 18:09:53.233629+00');
INSERT INTO public.events VALUES (46, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 6, 'VIEW_REFRESH', NULL, '2026-12-24 18:09:53.45345+00');
INSERT INTO public.events VALUES (47, 5, 'CHANDLERY_ADMIN_TOKEN', 'signingKeyCreate', 'SigningKey', 1, 'signer', NULL, '2026-12-24 18:09:53.490368+00');
INSERT INTO public.events VALUES (48, 5, 'CHANDLERY_ADMIN_TOKEN', 'distributionCreate', 'Distribution', 3, 'rpms', NULL, '2026-12-24 18:09:53.61044+00');
INSERT INTO public.events VALUES (49, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 7, 'rpms', '{"number":"0"}', '2026-12-24 18:09:53.662525+00');
INSERT INTO public.events VALUES (50, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 7, 'REPOSITORY_PUBLISH', NULL, '2026-12-24 18:09:53.84634+00');
INSERT INTO public.events VALUES (51, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 8, 'rpms', '{"number":"1"}', '2026-12-24 18:09:53.910504+00');
INSERT INTO public.events VALUES (52, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 8, 'REPOSITORY_PUBLISH', NULL, '2026-12-24 18:09:54.201396+00');
INSERT INTO public.events VALUES (53, 5, 'CHANDLERY_ADMIN_TOKEN', 'scheduleCreate', 'Schedule', 1, 'rpms', '{"mirror":"false","publish":"false"}', '2026-12-24 18:09:54.242429+00');
INSERT INTO public.events VALUES (54, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryCreate', 'Repository', 5, 'debs', NULL, '2026-12-24 18:09:54.290719+00');
INSERT INTO public.events VALUES (55, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositorySync', 'Job', 9, 'debs', '{"mirror":"false","allowMassRemoval":"false","dryRun":"false","skipUnavailable":"false"}', '2026-12-24 18:09:54.325242+00');
INSERT INTO public.events VALUES (56, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 9, 'REPOSITORY_SYNC', NULL, '2026-12-24 18:09:54.539589+00');
INSERT INTO public.events VALUES (57, 5, 'CHANDLERY_ADMIN_TOKEN', 'signingKeyCreate', 'SigningKey', 2, 'debian', NULL, '2026-12-24 18:09:54.583274+00');
INSERT INTO public.events VALUES (58, 5, 'CHANDLERY_ADMIN_TOKEN', 'repositoryPublish', 'Job', 10, 'debs', NULL, '2026-12-24 18:09:54.610481+00');
INSERT INTO public.events VALUES (59, 5, 'CHANDLERY_ADMIN_TOKEN', 'jobSucceeded', 'Job', 10, 'REPOSITORY_PUBLISH', NULL, '2026-12-24 18:09:54.71904+00');
INSERT INTO public.events VALUES (60, 5, 'CHANDLERY_ADMIN_TOKEN', 'distributionCreate', 'Distribution', 4, 'debs', NULL, '2026-12-24 18:09:54.87528+00');


--
-- Data for Name: files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.files VALUES ('02c6040743971411fac9a9bf24aedf86330d7f91afe165a1e9f0b32a77161bcc', 1293, '2026-12-24 18:09:47.605449+00');
INSERT INTO public.files VALUES ('0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, '2026-12-24 18:09:51.292519+00');
INSERT INTO public.files VALUES ('9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90', 77, '2026-12-24 18:09:51.552601+00');
INSERT INTO public.files VALUES ('a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, '2026-12-24 18:09:51.708411+00');
INSERT INTO public.files VALUES ('6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51', 77, '2026-12-24 18:09:51.93393+00');
INSERT INTO public.files VALUES ('1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1', 130, '2026-12-24 18:09:53.7861+00');
INSERT INTO public.files VALUES ('62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f', 128, '2026-12-24 18:09:53.788271+00');
INSERT INTO public.files VALUES ('85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b', 154, '2026-12-24 18:09:53.79063+00');
INSERT INTO public.files VALUES ('d10194a61ce5f5e6e844d0dec1f4d508feb5cfb8cde3318d951d55b03721763b', 1412, '2026-12-24 18:09:53.793557+00');
INSERT INTO public.files VALUES ('4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702', 150, '2026-12-24 18:09:54.128105+00');
INSERT INTO public.files VALUES ('69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4', 117, '2026-12-24 18:09:54.134723+00');
INSERT INTO public.files VALUES ('935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919', 237, '2026-12-24 18:09:54.136235+00');
INSERT INTO public.files VALUES ('95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b', 338, '2026-12-24 18:09:54.137344+00');
INSERT INTO public.files VALUES ('a57bb13fecde781a19439a96369b9f235c66aa88c14c85aa7d9961876a54953a', 2690, '2026-12-24 18:09:54.139771+00');
INSERT INTO public.files VALUES ('a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63', 234, '2026-12-24 18:09:54.142815+00');
INSERT INTO public.files VALUES ('cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18', 117, '2026-12-24 18:09:54.148642+00');
INSERT INTO public.files VALUES ('47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a', 10640, '2026-12-24 18:09:54.438691+00');
INSERT INTO public.files VALUES ('0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43', 265, '2026-12-24 18:09:54.69922+00');
INSERT INTO public.files VALUES ('0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4', 233, '2026-12-24 18:09:54.703498+00');
INSERT INTO public.files VALUES ('9c0110988cce7c95e1a7ef5cb1ad982cd6c6fd8f9c3dde9c7a1b7cf185cd627a', 340, '2026-12-24 18:09:54.706755+00');


--
-- Data for Name: hosts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.hosts VALUES (1, 1, NULL, NULL, -1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.hosts VALUES (2, 1, NULL, NULL, -1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.hosts VALUES (3, 3, NULL, NULL, -1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.hosts VALUES (6, 5, 790077701195408399, '2042-12-20 18:09:51+00', NULL, 1826784189206134744, '2027-12-24 18:09:51+00', '345e004656b0166d89ee2f0a48bcacec78f4f4c058a3633fe2f6d2fbb78cc0a4', '2026-12-24 18:09:51+00', 'x86_64', '{"role":"Desk"}', 'gAAAAABrLV_vuWn_kyEK96CU1MC6i8P7cyM1PydiRpQvg38sdjZIdaqBD9ly_xAwi0aaERzbTP16mpm9gwZY3iQPFnVuUWWuszrnkX5hCb8IdllyMVHToVANIOPi3mCF0qlG5zr7Wx532In6IyIyaV6yYiPJuAjXjeHCItJMQAELYREW0_U9TdX_nixqoidhaF2i2ugVHMjtxiKCmGZ_b2ocn0YYkkcnbkKWCJjG7PxanVm1y-DzUasnKuXa24FyRUd7Jg2D3v6CbCrgSJUnvhH21ZSSB7tDkGbdh3CJHAbZ_KsClhQ_7UgCQuLAxVa9Q2pHI88wGZWEfEblQL34pUdN-_wnOCb3aVo7IOZ7jhoNDbMP5DxyXw9st4OsE6Uv9sl0yYQduvA3Im4rRk-C2EJogadSLjNOUG0eNt-p2uadOqMy7i4jBEJlCe4bqUtrOYJsnoasX09dJtHpE5YNJyWWWF9PiFepRJYIW-XGhh0VCK2o3P_AtnEddINGzb6FlLZyMjFh1dSR7ES5zSYKC9NSR-yVJXOWi7njCpqAOvcOoYiB6ZLjTKDIPtLJijGbzagDwb9YJPc4fFfvQ0q8SH-bGPJEqhL8s8pggrxYDUMyofi3_0PrPbDtuXES1wS0i7RfF9r6slNoL0PRn_MSmTACh-pbu6KZPlEgoOEgIomPVeD0aHuqc1U378GgEAHhJumbRrCjsiqsCm75S22TAuxPDQJY0_1rcqlkmFVgT9-FfqH0fLX_WwcA-CtHVkWifZXBzebQYw-fH00YzuVHu1rE-7SGdRyFCMHcfDTMSGKr81Y4g5_Wb-ao1AtIUOUUVIPUrcF1FWejy6IDNSsFaVw0KHEwHoSnDbSViKe6RPi_s9_S4mxjczW3OTIefixqKY086d7xnG1EU8AoGuYZOJJcSrnlL0JVk-JTp4P-M7cC3uC57PKEZ4hUFd3i5O3Ups9YO1bELg35_cdLKBTmF7PJDl4Ow4-rnWAK5BK4QoHrlbm3VeLkJ3e7ZxuC_C3wPahGqwa3AN6kWqc117SLZPL94OICkY2WDLwLDLDxHdACak1SuBbh4v_8ypw4SsOdJ_fa987236ivQeUXpDK5Jp1sHDodWEeWvAo2P-z1YsiI_sgJ16yCVwJqtUbMqyvwRNX4UqQH4NHCYXzUjq2rB8rypLRp92efkg3iKuukrrRH0wvROY_PYsT99fFr2uKZLoZfxONOZ_-c6iRgplQY4wh0yGq3KZlN3iHqoYupeDvJHWnYGDnAJR_d7kYxGezfP79cbFV2KjZogd63no38zQlPG5ejD8AeNl85vBjg-P5WX0C6UMk1ET3Wg8lDvb6QG3ud5wIXRXcjWhjOZ3wvOY6KmyvXtv6XSirueaNK4dvRuhHmJPnxrYVJluzU6EZ6njbBMeH2DgOeTZ52IStUGKZlAnCu66UCGLH_XvcP86HymW9WwJZ0WAy8EgtYRmWWLVKKx13THcw7pz5Nh2i01ADnOGNbq5YJSeJFbD1RoAuwpk5ocetr3FtM6--JJ-nSpqTtuBNGfwoWhDxDMXlAUq_ejEmzaZymCFRDBzQ3x4mthLvHK_H50nURKzgvIiYFpnAEvSdoCeanV695TJfDIwPhTuhxVvMdUIaIvfKSgoX2swzFCX5ES-G4DRc_LcfCzu7uuHPDjIAffkWOyr_Hx0K4cqTs_aQv6s2t9XTCzCaHHkVTwtJFbhKq2zUAeHcHvhK_QxL4CiXJnMkG-_Gtc4KTXeAxOZ3-FUpaUfvXzRjonxVFxc5sxgU3-usoaBAqLhCrN1qHvEd23BY3m-Btwsxfa8TaPRp0OcczPFL29ivySOPxPx2LWoOFk2LgEbEzvbg_L4P0f7B1yxLIKz-0MWRzDjpXAIZgX2A1Wpio5FmFlsh7GdbWG031CyTHyl8CT2yT6JUJ0jjKvKDDb_qeyPzo3DohVqqXFFYvTUtJ3bp6g0bwsZP5SZNk5Yide_lK0JbqixdusW9mZ4r-DOyE_LTej6LRH3o6FXU8H3nWhJBy4VPaTJ535cFn2MwHN9ioBOtshBd_ss_58zDl8RxjPLGv5YbxQcBs2-8y3fRRpr5jDkhzE53tMnZhWyndUpw1ayLSoOsoJ39gsI1oMMMpaExZSUmRVayNkwRF_mBe7Yq-0NjmJ0OUU0r-vqz9DYBRB4dTCR8rOzwlCk9oDUxYIaCn_g0V6kAnGwwqxoxU4a0TYmpjbvjpPS6naMbsezOagAXFeJF8fJg6TbP71LRbaa4NycuUFIyFlqP88dE30kEarKQZB0qNR9WaQ38UkcXbvbSsjVZLS6zNq99zaZDQHGk0zTs4pfvz5tzjsYwMinluI2JeTM1t2oMEcXqJAjv_WIutZmR0501Gk_cOQPDjR5eV62wJz6YwEwLbKCv0NruWdBlaYQGyKvcIHszGK-3G6PwgOtupN5nHIO7JLweUE3BjwMQa6suxsT6emVAwJtx4Kb-YnTjNJgmCwzvXtSauWTF9mpun89fl1dzQv6f2JBSD-uu7NfI7JSOZhl63_C1Utwf3ocovkDvjmUuSy2gFO7jKlNY2Rnv87-JTo-VEWqIC8hgzgD5o7LWPh3EBVYMMSPkcrkCfo5RWY3xtAMECLhWfZySYyJT4vx5YnjT4Gv7p_1FEbnrtOYIU1He5Zd2oBGdjTA6MaiLqVNZ86xeiUk4WPsPteODGV--decir0LB3kpDlSmZIV6AphBQKFDSMmd0YZECNYGrv0ftd3-VGHuQIhycFxahpVmmXjU2_WNKcIsRFgiQgY0zHDQVZO0fNaoCt_E_OxD5YHZ81AJmO_iiWknPFgKeMhurh5gODlke-FNCOJYce_ftylYVMuv_KbxU7pjdTThCUGPLBdL6g-lfaQnr5nMkJOTJbix6KzIRb4n2toTJiuDkf2ORZW81UId3h3fKlb3rLSi2rr0kycC9f5-quxhOD_cm12klHy89JJ8AeuFBV6EFB9I9RPm3Ax8agKNb8dsnLr_JArZL0ReOeWeHqCsehhpwQQJIWfwzQzrJ3pvarDRZDQGe8k_81FugG4awoei0bRVdqZlYGGftL_-2ctlVQaLyIt1KUFTQq6V9-9cMhTCszBrjS_ZGU-T7XYPrv3GQt3WnKe9fkHzm7UeNFY0L9T8ho8qmWuwZKtceC4DWfo55z2zxU7j6_MhJffvuhS4aywmgudnHQoNaN_AgasXMUFv0QUdI0sQ5x7MFsUwoBpSlQJXpPW70VMdVqZqNdUoX9Jf-t2AX5PwJNYz4iJwPFdPeA9z1cUNBZlzkx_ox_OhTiIpydUbIWBM6iutTIp4yKPSZHicNeMbdCGX9SSaZdH5FWtJaJ8IH_Jy-rEeswy2UUQb7Db6QWCTzHppY4-2IFPPrp58na1FKFlJvU9Y3odh-YA7fvFEJt-BgJqImvcfkkZGdNaewoIZq2R6qAh5fyK34M0TcgpnCkbhYAnFUdwFIYTzr0-6ricQScrSlKStKNtuwbVDIfuk_dcvMRuGTrlyqDf-k7074pvrXWhZPSa6zByMe3lM7pEWPIpp9VkEon2iQuFHI-QAfDsRxPvs6epNSB0t_g6uo88G6RkFoH3Hd3gbe2VfjB-iW6jGJvIkXMVfimicnDwhM8NEloglQRzu27yJJm9uZtty2mkI3BNhFuXRCUnfr1aboAFedILrpD_vT0fN83ripGd6YR8sJMLGIgLEwzprB4nYH3dE8btsbhcO69wk1pGzc7E_5FrGjcQd9Wa9cXFwCoUHcWZj8EqkRX7iWGqW_IF9U1Wfk1Fa16GD-Pph26tIZtV7jfBnL39mwY21WHpUcFjCyK3eXOguH4NlEPLUO-rm9tM8H6iJwglITbPNiOG-HxJOYMRpUyGDgnIeaXP4QZOSMzqYX_BaKuQm0Ta9pl3vJfQGmRFAElEt2KyI-QxkaQXvcx3QJGTMyRrdJhyhNH643y43hTHu77KOcPcgsABR8KCHuvnX16d0UCR30NoNfKOYFZiZsXFeFqIMwHoapNgfa60NRjYjdlF_1F2hbRR_NgkxprGpAH0cVVkHYKw5sWKqpNV31yY82EsMA2N8V6QsfKQSmzsrBw0Yj8rFaIk_mKrqz7AzY_COAD6s2-EZc7D4JGjbiayH6G3h55mXsi0AULr-FoohoTIbj7s_52lLGfMjO0UjpLezwdKTLOAtVbynf9RcgLeri-Ob7NYf1-rwxk6d21FR942ZaMsla-fX6l4qcA3EVTDe9tuR5sDd50DA43xP1GubYU1bYw1PbQgOpH6Rq_DgNpVLqIzUEceUy3S9MTszS6pWZdYX8HfKoNcUP8rM009e41fIqQCv4trSeoekteAGoMfVOjW6zGFvsAuwvNuPyfY8UWcyBybpYVFHZx37wSS9IcvnmPL0_LYJuwnTPwczmfLQkD-loBwRbUm7RMcnnr-L4LFSTMzo_rY4XNQQgbIAgmYE_oQu1Kbivh4fE0KwFIukDJtozaTsV2PBZi2IRoSjIVYzYRDjcB2xCS2S9ijtXXNnB1xf_Tc_udsPktqEnEqsJ504EimmDId5GbZVi9n-JPdQF3JSRW5MtyOYlql72sOiWzxM8gbrv0cZg3BuyxkXD9UMr3lvdP_W0o33cJQzHPnMPcWq1xXiCwWwAwAaJSlx_QrC2A8V6nl6tW1W2IKkfass8uyVBomn160rebU7LQhGE4wlOWJRQVv5W4Dn7g8XT8mHAJmy8zCoh7Hw56hyzPDOkqwOgGyZYPzcf84744KEheLreJz6I3X2viBwt5P-MT3bJC1uX2jRQmIzy2kLN-PGGYQhXnerfRaYvVT-F7Z8OTF4Shu3iIg4mqowVsFimZkKZiUDLB1sgBBSwm_tBDL66M5AIlPeLMk_S7_ZqNjfjlFHr3_jsE9VGJ9pAOu9AW9mGZ8u0mfkg=', 'gAAAAABrLV_vgYfreRyDBQGyy0MOSr0geagkx94oB5Sw4c4ij6jpCJbeWfYI8v2Ws80R6bTdIDuSGHA61hMQav0ITr68u1MtYBv0azqWk4yIVN2OxxQzJxP3ffFfZYtZORtDu3__e0csH6YiZlkYo-ZGpsp61tOj46VF2zyxDrV4snaky2VlJt0ZjntIalLHILN_Mfch1G0AJUhzwpCdP2nOfM-YpOjLvHFzMDIdy61ba-7PgnDEiGWFmQ8SLoEZ9H27pcaDE6VdtEcrHaTev4J6bAI5RRB17OWv29sIaFiKF4BNkx6ZCNi1qGw8REwwko1SSn_JxWMKUMHXp5ST0Pn6R60QX8JeN6MSoXVf_ZN5dTphmwgJpGAHUQrorWlIeg55VkQL4faSK3G21-5luUvc9RleQoRPm49ay6HCMfWfQ2pDJ5Z0V_CbEbJtTdgRuwvp9GjhDnH2_zcMcV6aekwfQkQUvpfG6sAkE8CVbv1bYWKKzc3TqIQHmk5WeFWIlWzjGFFUUxPcdBI4J5qx2j4XM-uvvtsympj_pBCMs1S9NgYbutYB8tjvmVFkdnHCjt1aow2f_0jOlFrPFCm-661BTj9zEmcPhVymAZhS_HuG1xYK1Qf2ZrNl_IOx2xfbXqqyOXiQ578-aP5Smjf2cZcwCmLoUs62cmSAIO44WfMWqX18RMljbLsG4lZrB42hfLbq6vt5ajbzuA0AO1WwwA-Cr0_S23arr_yc-gevb7C8RJVBzfswWPgbUGM1X0ABhrxLFQU1XjM4N2gti3v_vwYES70tco3lKjqoRwc9CwXr0gkT8GOy3MUuAbRKuYZtOSnwx0yvqbT8_UfVR10ku0VQVKU7lvPcFo3m8at0OfkxOz4kGKsWLKsgubUGe3HvRF9q2WW1XODPWmsbzuCAoVsSso1Nmq-DO7VaWoYoAB8cBG80SF1RCzaDIwTm9zuaoMG7Pmark-Ajkvgk8uLIMgZuL1rKH_5OYZFLcKJiwjhZ23aurCVS0U7x-uoqt3F9yupsLRQLoLihkLK0mI88iS-aWXs8Jnl_FVYKyFMQYRcZNrGV9AG5luFOa5baPlBt3qz5MfVv_FkcUlzELi0CDr298wYy-GL0sFgtjyhitQ_tqFi-7FwazEKnXxHeJa3teN6wJXg_xsWQtPilRNc95OVdKUAK0NXxT1VGDGV6h4mLt5dprw6COxY319_z9Nst9EY1kkUcG2N0VDyIv6UfB9l_mpqwpESDud-LeOXGNxM8EKsK6ET9_a5t2ApwhADNJ1DE7njbBYcGHRhjVqNDmfipsiud1ABb433qsY36Qtmvu9yTwxLKXmFeUkp82c-3kkdDC3pbyAzGbdlT5CWSKVH85pd0_080ri-8O5SQk859wtNZ5F-JZBWyobEwIkU4Suq_4c31W2qJC3DDkfLLCEiP6577bWn0gAyE3iTOU-ZHa-PbGuakl8GEcKOHVo9owf4B0kMVbkqcG9bJcBqO9XCNlHCQABXnI3clTfpq7F2S4EAIbUey5798erJ3QfOYrcY0fp9jB6kr-se_efnvh_NNDjw-5Ld17DTRYGFUPZDJucCC2tikGyJ-aklZrh_KRmQeFlzHTOPPqGujAuYGFM2eYMTz7VRRK6uKqWehkcMKbrH28nG0PCF8YybPATRu4gHbwn87u0e3cA2I817SRORK7HGgc04Rd-alvqzT3vdD_Pl3yS1jIl5L6NlBigmpYW_1SsS5_u3yfXHG9KQNX6i6qUXrH7D67-kbPXjgkXUhX2_FYGSVZk8stKh_YYnOGtaQQSw_2mLuDt4bTQzChXSzCjQPuyy9LAAXxqE88z_0RX6PMAp4gUC59x7ko9B0CKirGVQgfSXVLBa2LWEi11FBBsPvAYvJmNeSpryWkmMKgDgR0QkO2j1i_lxqjU2HAHbCBG9EmtKvZe1LaQJ2HNny9Eff3GYHkBkWbWfIUZ9eXpngrEbWCPC3HWiQ-oLRAe3_OGUZaLEz75aTE6KuZ8FFwsOqBhSi1y-LlcGOtTWfYnwSNqzn4a3Fb5saQ_ZEPgsJDGWA2BZ7o4uwbfUYPUhVGYNdeNFrDPQ-F7c7QrRuuyoNNEMhGZHDRaztl0YgJHV_r8wc0igiBdt9H1nT1nWXtfzV4d4WWIdcP-E-ac3eQDN_Q9rDyHfZo6duDC-My0osEMwspOcOg4f9sRQt72X9ZJfJNRMgIkjJdeR5JqeJMI9-Ppyw4883Z8BA_CjYNsQSf0q8d1cLV7T5liNhVu9QBR61hZOKccXqi2F_SE-oTRS9XrUt_6UGWKU9E0WkMiwWdyWYMjt8amJ-EKWD3DIaAlfLnsbhFArq0hHu98Em3PmNCpmEm3i0JETlBDBTUjsgvS-akMLE1m5BzUkkvsbgx-6BJnyGKB6Vr2xwf-KJau7mJcNtcsg3oQfxOui744KTCwxT5xcQkd_0cIYTRyBdfPlqeOZhv8JvSIRNzYxnTS28-nt-4GXzfuqDU_E6GvJ-efO1Rp_4nBv6NMoKcD-FiDaVqDMHttfNmbjmFJp86sTcz34jFGx5jQKjk2Ge0mAoUzalDFqUCYPgsf83SCE5FTTV58z-VwVJaQc2ilPWT6GnbcXVfegbDjZq3L7tAnJDA7IuyEdPflwUPwmN8SwavUMgi8cpcEWssI6_XriLfCKi9p9r_uSs5Ws-qY2BD3NEWVJ0j92yX1Mf0jLy1j0cRWO3CAq0N0jJ56ml3dE__BOUtkaTBiN0xl3A3RG0zuxYQOVMa5biQ2E6FCUqZUWjIFiygGAbFzDR-hPgwwcL0RdeRKs2vI0nXXxOsKlFYbkDFLsyjMXKcdldz5UxxhqCrm0mlyeI8UeU9TBFCdnEuM146oAmp1Ojh-O2LVM-PClp_XjmMIr2AxSc40qrifkp-C8W7H4GUkulqyWhe7eGb9UCLERoTW-9tLpfTzheC1bxKFE8DCwZQc1ZpKxS2yu4MGmuyYPkJj1hJfIaDUJnWLxuc_fke6_YhQNhxOExZo-dARpkdfzQtPGeLyM6EIHKsXb39pP_r5X1aADyKJuXBvBXd-YFEmLtqb3QcOWpz_zNn7AH-OZoXdLiaOUYFXRkSGzpaO2aQYAyIhUXc9Png7--wNbJ2rLn1qNxbs2jbkvEJLyzmsSy0kCuPPV1m0hYY_YYUbjZILLs0_nU6eu_RL8NeNCqvP2WTtUvXFSgfJA3Tr8JRksNOktGboSym-SXEjQUSlcGmOY4U5qkGhUmDi7H2wQXEG0ydu90VvzLu5xw6DGDzPmK7JtPQ8jsEUeswbMuN3LZocKTw6Sa2fawOHWxAfqT2oeXTGIucR0hKHuEbHbwlXzYKmLYVhtHDu0MrPfCsT8wd1xcqyhf7n67SOIPG-jPkFoWErAUQYHxrZLFDwvLigrXc__HHovdV0udFp2VL4C_stfrb8ETrSpuJxkoO2d7GM1ri2YZelKdnv0AfNsfG1eANxtgsT58kZhzu7f9OY1gfFRpPK9a5csCTIcucj3wn8rwjyAnqD-nPyIOf_nB_8o7gtJ-jRuMIL4X4hJlZrF0m70g1nuRxLheCaM8q9hDep9VerZvo9uTqxLCPKgGAYIj3V3fUtXbW-xZQH-kC1wkK6tHHdTo2DGrPmMiR6uSqgDf55g3D2Bj5B4Xjd9-kMN_ZEHJDuJ1Gn2RKsKumyZDwgSTZPrAMcnsrCvTmiW4icKE-xzNhrMPYmnPNVvc_-j_HTg6HezLeyChtSB6EK8dRjeeq12j80SeIEU8hrUiNYVeHAgg8-Jgp7ClgGTD1k1e7gEMHaep5ExqMrI_Bx7pXXKbvCeuoZ-kdyNyIXmBfs1WizM2DQxtz6N55SBjc7S_fJdO1QfCB6zlP1pt3SsDIkESxy1s0wmk6RHK5TSFhQFrFE9jetmGiSnLVSsxMfH5gSOxWSTctYjBBkx_id5ubSOUD4S_3xaavM10tT-Vhj0laM4BwcezVs3vrdRh8TKQqAjqc_iDw68cWsZNDiFlH5mcQdVY2YmAr3EfhxZK7uP0kXy5UVNat_Li7FIZWVmI-eA3vfGBuMT1_99SKUu8tcRgTYTP57x7AhPpakISWVlwF9SY_NP_zt5Wfmf0ySPTSyU2JFFJqxNl16_NvRDEkDuAjfN-nS_RwLIOteWac_F8Huptl_jmalnzzvwdDahg525nJ3P3D7Z95dH_NUsTycISWLn6KA-O68V1udsLo5w-nPPOCIz5VxBt3xk90v2ERRxG9InHEmF7aa7f2b4ScGsWQHbI_Aqst7RI8wBvksN0bdjDDresWOseG6rS5ueiolxdA6m-j6MEiZV0GhXX4nQGubanZxIGF5vij2UARMquC_PstwJhnV7ZpIarnl4Zktok4xfGhCPpbw4eANjyDWXnAkU8jqE5pyH9VeUwX980H6SpKkHF7RYkg-je2tKbrzN44rTBVMtTxrkjx5DPvkmliuYx76bDVH8gy4ZWuS35QwFfEIcXBYg9KR9HrYUHhzKS3OoMmSPRYcbtl2lw2Oh4wxi21xMDoT3a6WNw8ZWbNjlkCkTEDYY5WFzTOSGl87NJ5672Ggedm9C3oGv4d7SJacY5HPEOJ_NE9kvRcyPCG8dFLuIYuqUZEban7-DN-epyyhh_WPl_40a6CJfCwptDvQDiJzjkhfB3BVUXAROz8rQRxDIJMkyHo_j_l0TVakH5r2qS1XierGbysifm-4fwzUtkTQv68BCKdTeDDrYRZUSHQQOeR-9GmQ0W1nGfxqaTQIFpDI1cKlZnrRaRg7Kh8RNGKqCZIR-zDGwzdMrx0O4A6kftt9u0GsBcJ9LELsW3GfjVLm4mrPuRtJd4cd1H4zXZL2IjpLOg6F8cxE8PlUX8f4VGY8SVq6pADWmF_DdgMHebk4j6RKBTvqdoWvhua5AKFjn5AnwZ-IbRNOsTDLt5AxLesLakzFwmURaPXjyqRyHNNc43xzrKXw9aHwJIYSwQb4GPSBJrKOeHzWnroGSDS34HbNR6PwNJ6BmOcbomoImcol6VJ8ThX7N2EQ==', '{"uname.machine":"x86_64","cpu.cpu_socket(s)":"2"}');


--
-- Data for Name: jobs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.jobs VALUES (1, 5, 'MANIFEST_IMPORT', 'owner:5', '{"force":[],"upload":"8a8b6272cd4c11d42d5502d3c07b20339d833d16be3915db87659290b04c8730","skip_unchanged":false,"access_is_chosen":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:47.717455+00', '{"step":"Storing products and pools","done":1,"total":1}', NULL, '["The signature was not checked: CHANDLERY_MANIFEST_CA is not set."]', '{"pools_created":1,"pools_updated":0,"pools_deleted":0,"products_changed":1,"units_reclaimed":0,"shortfall":0,"entitlements_revoked":0,"forced":[],"distributor_uuid":"shop","exported_at":"2026-12-23T18:09:32+00:00","unchanged":false}', '2026-12-24 18:09:47.547224+00', '2026-12-24 18:09:47.862716+00', NULL, '2026-12-24 18:09:47.577019+00');
INSERT INTO public.jobs VALUES (2, 5, 'REPOSITORY_PUBLISH', 'repository:1', '{"repository_id":1,"number":null,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:51.476522+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":1}', '2026-12-24 18:09:51.446226+00', '2026-12-24 18:09:51.594201+00', 1, '2026-12-24 18:09:51.475137+00');
INSERT INTO public.jobs VALUES (3, 5, 'REPOSITORY_PUBLISH', 'repository:1', '{"repository_id":1,"number":null,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:51.880256+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":2}', '2026-12-24 18:09:51.849616+00', '2026-12-24 18:09:51.96463+00', 1, '2026-12-24 18:09:51.878869+00');
INSERT INTO public.jobs VALUES (4, 5, 'REPOSITORY_SYNC', 'repository:2', '{"repository_id":2,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:52.484926+00', '{"step":"Writing the version","done":1,"total":1}', NULL, '[]', '{"version_id":5,"changed":true,"added":1,"removed":0}', '2026-12-24 18:09:52.194354+00', '2026-12-24 18:09:52.579239+00', 2, '2026-12-24 18:09:52.247412+00');
INSERT INTO public.jobs VALUES (8, 5, 'REPOSITORY_PUBLISH', 'repository:2', '{"repository_id":2,"number":1,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:54.08563+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":4}', '2026-12-24 18:09:53.898546+00', '2026-12-24 18:09:54.19965+00', 2, '2026-12-24 18:09:53.955497+00');
INSERT INTO public.jobs VALUES (5, 5, 'REPOSITORY_SYNC', 'repository:3', '{"repository_id":3,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:52.958458+00', '{"step":"Writing the version","done":1,"total":1}', NULL, '[]', '{"version_id":7,"changed":true,"added":1,"removed":0}', '2026-12-24 18:09:52.674507+00', '2026-12-24 18:09:53.118488+00', 3, '2026-12-24 18:09:52.709431+00');
INSERT INTO public.jobs VALUES (6, 5, 'VIEW_REFRESH', 'repository:4', '{"repository_id":4,"view":null,"allow_mass_removal":false,"publish":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:53.392372+00', '{"step":"Choosing advisories","done":0,"total":null}', NULL, '[]', '{"version_id":9,"changed":true,"added":1,"removed":0,"changes":[{"path":"saw.rpm","added":true,"reason":"Version 1 of ''rpms'' has it."}]}', '2026-12-24 18:09:53.231018+00', '2026-12-24 18:09:53.451496+00', 4, '2026-12-24 18:09:53.259112+00');
INSERT INTO public.jobs VALUES (7, 5, 'REPOSITORY_PUBLISH', 'repository:2', '{"repository_id":2,"number":0,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:53.69485+00', NULL, NULL, '[]', '{"publication_id":3}', '2026-12-24 18:09:53.646643+00', '2026-12-24 18:09:53.842895+00', 2, '2026-12-24 18:09:53.687873+00');
INSERT INTO public.jobs VALUES (9, 5, 'REPOSITORY_SYNC', 'repository:5', '{"repository_id":5,"mirror":false,"allow_mass_removal":false,"skip_unavailable":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:54.461598+00', '{"step":"Writing the version","done":1,"total":1}', NULL, '[]', '{"version_id":11,"changed":true,"added":1,"removed":0}', '2026-12-24 18:09:54.316075+00', '2026-12-24 18:09:54.531821+00', 5, '2026-12-24 18:09:54.345443+00');
INSERT INTO public.jobs VALUES (10, 5, 'REPOSITORY_PUBLISH', 'repository:5', '{"repository_id":5,"number":null,"unless_published":false}', false, 'CHANDLERY_ADMIN_TOKEN', 'SUCCEEDED', 1, '2026-12-24 18:09:54.63008+00', '{"step":"Writing metadata","done":1,"total":1}', NULL, '[]', '{"publication_id":5}', '2026-12-24 18:09:54.603143+00', '2026-12-24 18:09:54.716715+00', 5, '2026-12-24 18:09:54.627166+00');


--
-- Data for Name: kept_certificates; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.kept_certificates VALUES (1, '400', 4, '02e15921bdefa255321d418ff105d5b4e306a814a711fbb7a537994267318589');
INSERT INTO public.kept_certificates VALUES (1, '200', 1, 'cb4c19b278f647878f4420de5215b1a6003964c82c0ecb8a14164d86d825b674');
INSERT INTO public.kept_certificates VALUES (1, '300', 3, '8deb6d5cd9801e0ff0dbaf9e5ced8f84cfd28753a601e470c1a4206a579596e1');
INSERT INTO public.kept_certificates VALUES (1, '100', 2, 'a5c604aaeb9d11a8956232d2ae56eb69cdd5d0726f20a1dbd19660aea4a3ea50');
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

INSERT INTO public.manifest_sources VALUES (5, 'http://127.0.0.1:44433/manifest.zip', NULL, 'CHANDLERY_ADMIN_TOKEN', true, NULL);


--
-- Data for Name: manifests; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.manifests VALUES (1, '0b5e55ed-0000-4000-8000-00000000c0de', 'Harbour', '2015-03-04 05:06:07+00', '2026-12-24 18:09:47.297128+00', NULL);
INSERT INTO public.manifests VALUES (5, 'shop', 'Harbour', '2026-12-23 18:09:32+00', '2026-12-24 18:09:47.700024+00', '76474cfc022231b0b0cedb673d76c1e6bda0e80e3684d8c27fa81cfcba096402');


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
INSERT INTO public.memberships VALUES (4, 0, 'saw.rpm', 1, NULL, 3, 1);
INSERT INTO public.memberships VALUES (4, 2, 'sharpen', 1, NULL, 5, 3);
INSERT INTO public.memberships VALUES (4, 4, 'sharpen:one:1:c0ffee00:noarch', 1, NULL, 6, 4);
INSERT INTO public.memberships VALUES (5, 0, 'pool/main/saw/saw_1_1.0-1_all.deb', 1, NULL, 15, 5);
INSERT INTO public.memberships VALUES (5, 6, 'suite', 1, NULL, 16, 6);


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

INSERT INTO public.owner_files VALUES (5, 'sealed:8a8b6272cd4c11d42d5502d3c07b20339d833d16be3915db87659290b04c8730', '02c6040743971411fac9a9bf24aedf86330d7f91afe165a1e9f0b32a77161bcc', 1293, '2026-12-24 18:09:47.543462+00');
INSERT INTO public.owner_files VALUES (5, 'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', '0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, '2026-12-24 18:09:51.294715+00');
INSERT INTO public.owner_files VALUES (5, 'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 'a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, '2026-12-24 18:09:51.710494+00');
INSERT INTO public.owner_files VALUES (5, 'sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a', '47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a', 10640, '2026-12-24 18:09:54.442763+00');


--
-- Data for Name: owners; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.owners VALUES (1, 'acme', 'Acme Ltd', NULL, '/1/', 'acme
acme ltd', '2015-03-04 05:06:07+00', 'ENTITLEMENTS');
INSERT INTO public.owners VALUES (2, 'solo', 'Solo Ltd', NULL, '/2/', 'solo
solo ltd', '2015-03-04 05:06:07+00', 'ENTITLEMENTS');
INSERT INTO public.owners VALUES (3, 'eu', 'Eu Ltd', 1, '/1/3/', 'eu
eu ltd', '2015-03-04 05:06:07+00', 'ENTITLEMENTS');
INSERT INTO public.owners VALUES (4, 'berlin', 'Berlin Ltd', 3, '/1/3/4/', 'berlin
berlin ltd', '2015-03-04 05:06:07+00', 'ENTITLEMENTS');
INSERT INTO public.owners VALUES (5, 'shop', 'shop', NULL, '/5/', 'shop
shop', '2026-12-24 18:09:47.45381+00', 'ENTITLEMENTS');
INSERT INTO public.owners VALUES (6, 'branch', 'branch', 5, '/5/6/', 'branch
branch', '2026-12-24 18:09:47.483868+00', 'ENTITLEMENTS');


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
o-3', 'upstream-DATACENTER', 'of-subscription-2', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrLV_r-lyCQt34yrCxYn2uoUNhibXD9Z89fQmL9uKcD7jW3oOunn9PlMviGRSxpiMLJAAWVUFGs2qDGfPsUwVuP_5nbF53Cd_zkSeqvdldf9LmZSzXihV3tt3_OpL-fW7htLrJ-_fHpTFjf1pCOkC8tZOmcPDSkC_h-sKM2rUo6_7b2qMXoce4rLDPvEYPyPLl7soDMMThUzUHI89uRolNhDBK7bZEOd6Uqx_ycxEJX_x2Ik9oCam96nokd7FCQinwWzY0-_jboIfslvPVrn46GwcVde61s7yRVD_SlDL6OKT4Q1s=', 'acme-DATACENTER', 'data centre');
INSERT INTO public.pools VALUES (2, 1, NULL, NULL, 'IMPORTED', 20, 0, 5, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, '[{"product_id":"100","name":"Acme OS","type":"OS"}]', '{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}', 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', 'upstream-SERVER', 'of-subscription-1', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrLV_rEMWgicWJ_wIUP86WJv0w0dfC0mxM6NPSNc4q-MfGvKFhdJdu0cp1Ngn1T6VpLrVMJx1jgjtr_ngtFI3SeuzY894Q16U1BoCzCk6Q9G64D0n9PBAp94N9yTJRkmKg42d6IMy9NLU7ozLA_36XK6xK8VyYzkl8BI1awipktXRiWYDz55Aplq_HIFBq26AbuV8JuR8mgbgDdXm5G60-HM6LanUAl5cktY769LVtfhhYllgRno6Y3dZEJ82v36eeVGxBwjPOidBN1xTVk8o7VCVNHcAR8o5Ph50580r3WhgZVDk=', 'acme-SERVER', 'server');
INSERT INTO public.pools VALUES (3, 1, NULL, NULL, 'CUSTOM', NULL, 0, 1, 'GUEST', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', '{"virt_only":"true"}', NULL, NULL, 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', NULL, NULL, NULL, NULL, 'pool-3', 'guests');
INSERT INTO public.pools VALUES (4, 2, NULL, NULL, 'CUSTOM', 2, 0, 0, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, NULL, NULL, 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', NULL, NULL, NULL, NULL, 'solo-SERVER', 'server');
INSERT INTO public.pools VALUES (5, 3, NULL, NULL, 'CUSTOM', 4, 0, 1, 'SERVER', NULL, '2015-01-01 08:30:15.25+00', '2099-12-31 23:59:59+00', NULL, NULL, '{"label":"harbour","name":"Harbour CDN","url":"https://cdn.example.com"}', 'C-1', 'A-2', 'O-3', 'c-1
a-2
o-3', 'upstream-SERVER', 'of-subscription-3', '0b5e55ed-0000-4000-8000-00000000c0de', 'gAAAAABrLV_rwFnoz-8E-7kdyVJkomVYYumbhVMXn2jpbzypk5iLAdykDVN33kpS8IlONHXkBwd1qDGhHJh-_GKFDAAFw3tjTez1fgs-i1MEf_MpVRgTW3bFdz-YAG0-BAltOvJowaCWWZx8aaVjG-4JeFq6OBoOy2s3esqKYKaXf_8BmNilxOrmOn_jIz5lPu77TkSrstLsNmdWh65aeP6P3TN_ayouLxyknH-rTnvMYBWEjEs9BPcAqRREaAYw_mk3gTDekBaS2UK6uz-VcMNHC7bEhkTvyDGTeQHOHVLlRNz19khHirU=', 'eu-SERVER', 'server');
INSERT INTO public.pools VALUES (6, 5, NULL, NULL, 'IMPORTED', 10, 0, 0, 'sku', NULL, '2026-11-24 18:09:32+00', '2027-12-24 18:09:32+00', NULL, NULL, NULL, NULL, NULL, NULL, '', 'pool-of-entitlement-sku', 'entitlement-sku', 'shop', NULL, NULL, 'product sku');
INSERT INTO public.pools VALUES (8, 6, 7, 7, 'SPLIT', 4, 0, 0, 'toolbox', NULL, '2026-12-24 18:09:48+00', '2027-12-24 18:09:48+00', NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, NULL, NULL, NULL, NULL, 'toolbox');
INSERT INTO public.pools VALUES (7, 5, NULL, NULL, 'CUSTOM', 10, 4, 2, 'toolbox', NULL, '2026-12-24 18:09:48+00', '2027-12-24 18:09:48+00', NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, NULL, NULL, NULL, NULL, 'toolbox');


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

INSERT INTO public.product_contents VALUES (3, 2);
INSERT INTO public.product_contents VALUES (7, 1);
INSERT INTO public.product_contents VALUES (2, 4);
INSERT INTO public.product_contents VALUES (2, 3);
INSERT INTO public.product_contents VALUES (8, 5);
INSERT INTO public.product_contents VALUES (9, 6);


--
-- Data for Name: product_instances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_instances VALUES (1, '26f6e0bceda14cf64ae6185d116b77468dfcc9b91d1221dcf14d17582637dc5c', '{"id":"400","multiplier":1,"name":"Add-on"}', '400
add-on', 'add-on');
INSERT INTO public.product_instances VALUES (2, '54df0bc809f16cb0d7601eaa7fe2bf47d04a32eb13edaee5ee57345d32ea03ae', '{"attributes":{"arch":"x86_64","version":"7.1"},"contents":[{"enabled":true,"fingerprint":"e7ec586025cce3e4db927d7fa322e83a6212d0f5c3149eef6743c427e696320f","id":"1"},{"enabled":false,"fingerprint":"8097b806c71694b844cf14d9956d62b3b972aed824fcc2b9508549f615aefd82","id":"2"}],"id":"100","multiplier":1,"name":"Harbour OS ⚓🚢"}', '100
harbour os ⚓🚢', 'harbour os ⚓🚢');
INSERT INTO public.product_instances VALUES (3, '7084bc6f5caf8c889660b3f9a61d87acb4fca525979733bd1140a8b2545298fb', '{"contents":[{"enabled":true,"fingerprint":"59545db8421721c8955d80d9c68f709d2ecde573e81666012f1bf35d0887fd3b","id":"3"}],"id":"200","multiplier":1,"name":"Guest OS"}', '200
guest os', 'guest os');
INSERT INTO public.product_instances VALUES (4, '92c8b69025733444a3eff8d0172cd90c272ac7b64963600d50c00b551b2532e9', '{"attributes":{"vcpu":"4"},"id":"GUEST","multiplier":1,"name":"Guests"}', 'guest
guests', 'guests');
INSERT INTO public.product_instances VALUES (5, 'a47ce11a5d437bcb5bffbb0797017e08b4740fdf941e73e14aa4e7f916123220', '{"attributes":{"sockets":"2","type":"MKT"},"dependentProductIds":["400"],"id":"SERVER","multiplier":2,"name":"Server"}', 'server
server', 'server');
INSERT INTO public.product_instances VALUES (6, 'c35b23b85614c156b8e6d1a11cdf86a6f590e60a1bc7ffa0c3f3da27adeaa594', '{"attributes":{"type":"MKT","virt_limit":"unlimited"},"id":"DATACENTER","multiplier":1,"name":"Data centre"}', 'datacenter
data centre', 'data centre');
INSERT INTO public.product_instances VALUES (7, 'fa68dc2ee137d4fc2f6f9abe22c94ee7b93b132aa998f5a3675d80fe82c23843', '{"contents":[{"enabled":true,"fingerprint":"395a3cda2502dc72eaa49086eba8f4798af9a8a926353a40acfa585e592eed59","id":"4"}],"id":"300","multiplier":1,"name":"Tools"}', '300
tools', 'tools');
INSERT INTO public.product_instances VALUES (8, '4a3396f5b79c04b0d41c81594360b496768c00c400b52a3027a5e91af185f042', '{"contents":[{"enabled":true,"fingerprint":"bceaa9e1164b0c8b400701ebb617d5b5d1efaef76ffc17b5e2e46db99782d1c1","id":"1"}],"id":"sku","multiplier":1,"name":"Product sku"}', 'sku
product sku', 'product sku');
INSERT INTO public.product_instances VALUES (9, '63d1d55fa569ae0b0e1d5f69984076007b23bba4dab8d29cfd4316e7a6c8fbec', '{"contents":[{"enabled":true,"fingerprint":"32e34b3709be91fe00d49a05373303c21549d56ac23faaa86fa8a752d2f90189","id":"tools"}],"id":"toolbox","multiplier":1,"name":"toolbox"}', 'toolbox
toolbox', 'toolbox');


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
-- Data for Name: profile_distributions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.profile_distributions VALUES (1, 'shop', 'rpms');


--
-- Data for Name: profile_packages; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.profile_packages VALUES (1, 'sawnoarch', 'saw', '0.9-1', 'noarch', '\x05000205000501390205013102');


--
-- Data for Name: profiles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.profiles VALUES (1, 5, '5afb01403f8f10e91b5bbfc633963cbe5d90b6a4fc9aa704a72d1621ca59676f', '');


--
-- Data for Name: promoted; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.promoted VALUES (2, 1, NULL);


--
-- Data for Name: publications; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.publications VALUES (1, 2, 5, 1, 1, '2026-12-24 18:09:51.548151+00');
INSERT INTO public.publications VALUES (2, 3, 5, 1, 2, '2026-12-24 18:09:51.933095+00');
INSERT INTO public.publications VALUES (3, 4, 5, 2, 0, '2026-12-24 18:09:53.783141+00');
INSERT INTO public.publications VALUES (4, 5, 5, 2, 1, '2026-12-24 18:09:54.127015+00');
INSERT INTO public.publications VALUES (5, 11, 5, 5, 1, '2026-12-24 18:09:54.690723+00');


--
-- Data for Name: published_files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.published_files VALUES (1, 'PULP_MANIFEST', '9693f8e2b6b69e28cb323013eaeb3b9764c4f342f81f56dcf737f443bdadba90', 77);
INSERT INTO public.published_files VALUES (2, 'PULP_MANIFEST', '6eab1f502bab9b2f8f8fa234762780a7a844243d0b460ee9f607b7b7254cce51', 77);
INSERT INTO public.published_files VALUES (3, 'repodata/85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b-primary.xml.gz', '85758671a99427721d1b24ce03d26b21a907d80092f67ceac2edc4bb6aa83f1b', 154);
INSERT INTO public.published_files VALUES (3, 'repodata/1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1-filelists.xml.gz', '1ba5803e32dabf5748e244ebc7da5a4a192db66cb0a2a182e2b774cb9276fce1', 130);
INSERT INTO public.published_files VALUES (3, 'repodata/62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f-other.xml.gz', '62a67d3a93d155a53d27ef86223b81b4405353e6320efd2eea082ed56dd2cd9f', 128);
INSERT INTO public.published_files VALUES (3, 'repodata/repomd.xml', 'd10194a61ce5f5e6e844d0dec1f4d508feb5cfb8cde3318d951d55b03721763b', 1412);
INSERT INTO public.published_files VALUES (4, 'repodata/95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b-primary.xml.gz', '95505bd04db56068bed06579455c202cd3fdbc1d8e6063dc2edb24a5b579ac8b', 338);
INSERT INTO public.published_files VALUES (4, 'repodata/935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919-filelists.xml.gz', '935034dcbb7fad5f1def1b94cd120c32cbeb1663baa82b11da1a88d452cd1919', 237);
INSERT INTO public.published_files VALUES (4, 'repodata/a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63-other.xml.gz', 'a74c6293a2ea82b4c8020c793c6a4e181f19a31b3985eeb4916ee425cecb5b63', 234);
INSERT INTO public.published_files VALUES (4, 'repodata/4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702-updateinfo.xml.gz', '4ad38cca5d40943686e6a8452868e6c4b14178bad627a48712fb175151e2f702', 150);
INSERT INTO public.published_files VALUES (4, 'repodata/cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18-comps.xml', 'cf46a6b305fe9c3db1e02a16828f2dc50358f80414c347feef05ef67f48c5f18', 117);
INSERT INTO public.published_files VALUES (4, 'repodata/69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4-modules.yaml.gz', '69bf1c82d632bf283f65032f566df82911c09b9baf3c8e2358d8cab37886cfc4', 117);
INSERT INTO public.published_files VALUES (4, 'repodata/repomd.xml', 'a57bb13fecde781a19439a96369b9f235c66aa88c14c85aa7d9961876a54953a', 2690);
INSERT INTO public.published_files VALUES (5, 'dists/shop/main/binary-amd64/Packages', '0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43', 265);
INSERT INTO public.published_files VALUES (5, 'dists/shop/main/binary-amd64/by-hash/SHA256/0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43', '0acc90c1f2b2b03ea6b1a576f7960e493b08a8f57354b807eab319da3a639c43', 265);
INSERT INTO public.published_files VALUES (5, 'dists/shop/main/binary-amd64/Packages.gz', '0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4', 233);
INSERT INTO public.published_files VALUES (5, 'dists/shop/main/binary-amd64/by-hash/SHA256/0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4', '0c71f51a507ddf9cfd9f344ec6726884ebda312009c7f18f196be7dae8e8a7e4', 233);
INSERT INTO public.published_files VALUES (5, 'dists/shop/Release', '9c0110988cce7c95e1a7ef5cb1ad982cd6c6fd8f9c3dde9c7a1b7cf185cd627a', 340);


--
-- Data for Name: remotes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.remotes VALUES (1, 5, 2, false, 'ON_DEMAND', 'http://127.0.0.1:45143/', NULL, 'CHANDLERY_ADMIN_TOKEN', true, 'gAAAAABrLV_wEwF6QvK7bp1PIoaOa4SmjfN3WcPBPO25Nl1Tx9Z7YniCDBxVEhtprqeQlsZD-oyppiUxmV0i0rX704zicBRv8Pmtb8cCqaOtODOIHKPOInk=', NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.remotes VALUES (2, 5, 3, false, 'ON_DEMAND', 'http://127.0.0.1:45143/', NULL, 'CHANDLERY_ADMIN_TOKEN', true, 'gAAAAABrLV_wV976JJPARTs1e0SlfcLyL_SFvkl70vHAefXzr0BZ7yTSpvjaHOQA6asZV0Zes8ajuiXmamrXhlEPsVVcxPGnWGSgVWb2LOxbjzE-GT7f5B0=', NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.remotes VALUES (3, 5, 5, false, 'IMMEDIATE', 'http://127.0.0.1:45621/', NULL, 'CHANDLERY_ADMIN_TOKEN', true, NULL, NULL, NULL, '{"name":"stable","components":[],"architectures":["amd64"]}', NULL, NULL, false);


--
-- Data for Name: repositories; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.repositories VALUES (1, 5, 'tools', NULL, 'FILE', 'tools', 2, 3, NULL, NULL, NULL, NULL);
INSERT INTO public.repositories VALUES (2, 5, 'rpms', NULL, 'RPM', 'rpms', 1, 2, NULL, '{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"keys":null,"installer_tree":null,"remote":1,"policy":"ON_DEMAND","include":null,"exclude":null,"suite":null,"keep_newest":null,"number":1,"exact":true}', NULL, NULL);
INSERT INTO public.repositories VALUES (3, 5, 'twin', NULL, 'RPM', 'twin', 1, 2, NULL, '{"index":"3b8bdb1f7fcc0eaa26237b923e95acf2f10937e720a24143208809c3f4e06568","version":null,"verbatim":true,"keys":null,"installer_tree":null,"remote":2,"policy":"ON_DEMAND","include":null,"exclude":null,"suite":null,"keep_newest":null,"number":1,"exact":true}', NULL, NULL);
INSERT INTO public.repositories VALUES (4, 5, 'chosen', NULL, 'RPM', 'chosen', 1, 2, NULL, NULL, NULL, NULL);
INSERT INTO public.repositories VALUES (5, 5, 'debs', NULL, 'DEB', 'debs', 1, 2, NULL, '{"index":"8de35edf3c2d43aa310d99503b32f849ae3a47a0ef69e7672705420b1d03bd8f","version":null,"verbatim":false,"keys":null,"installer_tree":null,"remote":3,"policy":"IMMEDIATE","include":null,"exclude":null,"suite":{"name":"stable","components":[],"architectures":["amd64"]},"keep_newest":null,"number":1,"exact":true}', NULL, '{"name":"shop","components":["main"],"architectures":[]}');


--
-- Data for Name: schedules; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.schedules VALUES (1, 5, 2, 'SYNC', '0 0 29 2 *', false, false, '9000-01-01 00:00:00+00', NULL, NULL, false);


--
-- Data for Name: signing_keys; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.signing_keys VALUES (1, 5, 'signer', 'AB6E5677145CFCA180B006F18D2A6139525EFD4F', '-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1ftRYJKwYBBAHaRw8BAQdAKAh73gUqDfnnRsz7QH9DyZHXZy2hFE5tupNj
K/pS1K7CwAsEHxYKAH0FgmstX7UDCwkHCRCNKmE5Ul79T0cUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmdQ3t4xG0Ohb6NvaoinkieKVJp4uRuN
/vsJFi/+f2LOfgMVCggCmwECHgkWIQSrblZ3FFz8oYCwBvGNKmE5Ul79TwAAQRcB
AMCOIfvjXpHLe6X4tDq9hjEVU3kfNriD/hFwOmzkJ0sYAQDdfOKX7VVWnfuXzRV/
TKJZq18U3ltyvQkLdvDsyYgIA80FVGVzdHPCwA4EExYKAIAFgmstX7UDCwkHCRCN
KmE5Ul79T0cUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcb
iuySEuKDfF4yHTMkO48wdjfpt4+tHr7wDuAi72W3dQMVCggCmQECmwECHgkWIQSr
blZ3FFz8oYCwBvGNKmE5Ul79TwAAh/wA/3U5XwW/Mc//Gcxlu09MI9nsc009EZWJ
/KxSqt4VrGE/AQDcTKVcivkEK/EzBC5yD/dRUEbF4fLACkRho4son6w+Bc4zBGst
X7UWCSsGAQQB2kcPAQEHQCPVLu8QUbpq7es856YIBXgN1D9FLtWRuyo1Q+CC8kO/
wsC/BBgWCgExBYJrLV+1CRCNKmE5Ul79T0cUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmdRoecEkxWJlFiAngGTiP6vMapNYNEq2LLN/91vPQVL
8AKbAr6gBBkWCgBvBYJrLV+1CRAy8seNRFbyf0cUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmc1/0ydsWzQpYrqAQbUnu4STJQ5zPBbF9hswsDk
IJ2N3BYhBHyfTU2weqvfiv1wTzLyx41EVvJ/AADqqwD8C5Zmjm1osQ4IGqA70kv8
OBXl93OAhyKNuTwVa9nFz4oBAPpBra4YFL8ofREU7BMlyaUdQMoUIfbXaOxzZdmv
3AgFFiEEq25WdxRc/KGAsAbxjSphOVJe/U8AAIY1AP9GHHb+dq+/sO2Q7nfzvAzn
y2o0L0/6NmrrRcbdq/X7fgEAp0zD2POI9wkS0SWhDFsCe9Wk1ZF9pyytbvhYVfT3
vQbOOARrLV+1EgorBgEEAZdVAQUBAQdA+cfcUnUPw83UMBu8tqEkLB92pjo2IeLE
7eF+sdyKWxIDAQgHwsAABBgWCgByBYJrLV+1CRCNKmE5Ul79T0cUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcpD7Ui0bIMJ9coH+9/5Rf8o5+D
J/ab90wgIe0XVccIzgKbDBYhBKtuVncUXPyhgLAG8Y0qYTlSXv1PAABiBgEA2K4m
fq9GuJ1WZbDloUqzbKhPvg/NEjSwiMzXur3V0coBAJjt2+auNVGVNp/bdzmP9mWs
XmqYVPGhmUD14XiFZ1oF
=/i6y
-----END PGP PUBLIC KEY BLOCK-----
', 'gAAAAABrLV_xdUfXmbOS9pDZVmoa-jpAUEnoNEllY1YI0R2qQ0bzJOM7c_yJzu4qyeaT1kiV0z6deDD8cO7XwzcGf_qLSNo-i-h4MCg5i3jHt_cySAlAOEoXxDdAkQURgVFFLU3FKd4YPUU-sXaecR4B6lVywfFUDZE_YL_nzGpeSpOFDS2iCZXIcHDZMbBuHlToxzhsC8QJuc-PNdPKAOAYXaSB2gKgnb2WzHB-fa56udyc6A2zLt71CqslPTCe4lTIIMWmHFm9xbXppF3Y9FnzKKhTrsAPcKVL_Tv52-73-ibqMezCLLvA2pST_Us5P8eOHOHKxSuMejE0JWP4cJ1R2B1QsRUEX4Y1RsmKT7jiurU3wyNLwbXKAdm2aQJ7peNDCo82UmZv0ck-9ao87oYwIlembo4IggFjM65dJ3JhyPq3TIUhKAZd0qexA3QTTANsAhXVUC27LlkSar7hhFpRgSQozEepdmEG5Vb6STqEGDrDCLNZv3cto_Gu_gPTLVlC75OGmf6y-Z6YR3Yq-1C-1WjlJHDi3Vw1Ag2IgEoYZVDdisPZcgxd__qit9MJw6Lp49wDOdiFVD5uWffliW1waIYH8UqU1iPLQiLRsX2BKG1lf7MPJ1Zkrji6-C3J6lFOX6t-ysby5vXGR-tc4WFYMMO__wxLXRWYiL1SIJS7mrrPoNQNSS0hKIMg1EttEGIFDEZcYd79juLaSKcM0byiQCQXcsUyjQsJLmXyzMptFgVtp1S0WKU3tYMNN84x_CSkz51C4cR-QpIBKuybDXvFkfEmT4o9E1R8dNzyFs-N63p94EUV2xGmEOtQaEp0OBwyvvU2srthlh70v0oLA_JzwpbnK-GZHvkDhFKnXf9BzdRVyzr2vnvjM0D4Jihm9Nslv26DOXWZ_LBU69iJ52C36ex8HFkXdSqQdORGoDfVKMpZm3hv64smHGXFhKk-puaTsKemN3aOkNBlqcwI4mGLN_S2jOcawRDZpRVJcmgEtlesxylSXpDsXCxZ7-T3WUzo9P3btBCI9cguiNLfbwdPtM4sLHGbpfIJc2RIv-gwX3MFLH3cqVV1DfseN2WKU37MIQwoXqAiKeNKJ7ZHVmsTMw13ralH2idc8DXy2W2F1-CLRITX21V1w7aZ4LGVrQ8DhVQq240IMqI8A9jcUxjitpDEH0NMOZgnLNGofPiI_MGBL8zciaU9vapxrmjicKhsidRNxqt95seAz0iuW4UOXen_38nDYpHLcQ0HhIHLv9ftA66-sxvubKwYVHLEdZSNoamWgagPAJG0jTyp-t6SUHhuKTnTEMvmjX9z8kKkofL1xZGS3zjuyVnxocaeNTsP_3r2PGhHIbhF2LHNn5QKuz4S876DXRH_O7zusS7LI47mk8c9yLKeSdyRm-d5rBYSjIsN4m81sacYpmTdKkOQu_DZAlzBYQRBGzRVqOMNttaX7yYxxQnUXD1es1C-yX69BfaT25teUVg4RKB3Ry-OORAEOSjKZ7oQpUPSGcOeXew134tcXkeK8OrVzyuB3bgRIu_4-7ZT2K336pQTtyFZkFHMQunLgGmdtWdsPjPQqiNfCJjeDQC-dK1BQrIyBMn4GOzYfSmVnovAzVc8Js8geFumaNP29UdO9ByAyeyMiKu3UPEhDsa5niQpiR5PK_LOqjYfCQkCdvXM3NnFyWDPOdOtY8CrtxTyN5D9hujmsQY4jwhOzsrz4VQvxSYptLA3FtPdQMkF7UyVehvcQpnCoA0BxWbLgArXaofSRPgkUyZCUXTl8wHsF7SUym4-QJhMBgOw_kz16i-_1gua1ZP2JUCrKHz6cwuG9YWIMBYFJ3O9OnIs8VVKV7OJkRyL11AXJBh_FUTt6QLWHYi2rsWTGvJ2BlX5bqeOb8GQ5wQMRky3oScPxl1woewN3iF2tZBvXiRs97N-FrTRT9sCtVcuUy6jJdAXqWhn8EDB0qVtZKOrKq8S9xj_CiJIGw2mcT3ETMMNk6egqs32Ygt4OM6mmdzpWJkg4o0b9v9R0m6G6_4BIBQuwGAVBwcLIFs8lfI5eABZ_D3n0SyUnvQurCgZ74a9o3h3h5zBWS4o-JCBlXBUbN1Eb_fD_LcwdoNQ2_CrzAsz1PL4qDQKvNjhV6jCC_QNRR8Goo200sRwkUtVc4kp9OmlJ5MQ3IIDZjkEe5XDp5bWzt18yaqaZBtMp5GP8J96xRpQp0kNmVbs13n_k4fRG8YYzC-zCFhj22bjKDZn00x-6XReBFyJ9iU76oBwqqMFnegv66YvysGRL7z4rW6NFCYilh3-p9yox6TnbeqslFzIEfc_9dBv-zSstzDiRBDTHSm9Ugto4xI8NwFcxqsXM39qZUUNTLXrwLc_7KaP9KRX0gLDsMI3i4jk7RYzD29lo7spmd2nZKUSHL8T6mgV2v-neGesBRS7yWOZwt2HudDx4H_QQpnGdd1riWxH0CEtEcO0F3rEwFH8lWl31SprjCb3UTTww6c9-csMIVbkXIr1d6JGBfYlemXpDm9EqBzs8QsuIaOOvTu-oeswly8YATTs-WPkxSiqi_FDCCg5dlUVRXDO_l-ZTZRNkl_bmUYincB4freo4swaq5aMN21zUxc-KYTFaYcnIjCD45z7-O7dmGGVfRKyBmQDeqayxAvvXgIrPQ==');
INSERT INTO public.signing_keys VALUES (2, 5, 'debian', '2F8677B4711DC9D367F4AF65FE53A925B390DC06', '-----BEGIN PGP PUBLIC KEY BLOCK-----

xjMEay1fthYJKwYBBAHaRw8BAQdAPWuogIZ3gr9HhMLwNGJvAnVFL4B0zwmLRrWS
r6FYq4vCwAsEHxYKAH0FgmstX7YDCwkHCRD+U6kls5DcBkcUAAAAAAAeACBzYWx0
QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmcAcKwegShEiWh7basB43AD/tArEHz+
wBAJ0o3aX0RexgMVCggCmwECHgkWIQQvhne0cR3J02f0r2X+U6kls5DcBgAA9PYA
/1H+A1atNp8QmrIt2djZDqKks7lf+0Rngz7k7HNXDLGEAQCezivMCV76spWXYUw+
FHAfb5wRV3LNKrmbNjCftjdQA80FVGVzdHPCwA4EExYKAIAFgmstX7YDCwkHCRD+
U6kls5DcBkcUAAAAAAAeACBzYWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmc9
tfseWhPP4lMSizKiEQBtNeeXisc8cnFJqA0kSZqOOQMVCggCmQECmwECHgkWIQQv
hne0cR3J02f0r2X+U6kls5DcBgAAYHwA/3kq0CJep3EgYP1T2uYSWuOz1NOFZB8j
Q1sMxQN0cnnLAP9UINFHfO8sXrktRNT6DpJ37Sb8XrPQSNSAupGbJcIfC84zBGst
X7YWCSsGAQQB2kcPAQEHQPQbVsJ/vQ5N1kaAhf6RsqZmlH2Wo044VsFk1u5EBIr+
wsC/BBgWCgExBYJrLV+2CRD+U6kls5DcBkcUAAAAAAAeACBzYWx0QG5vdGF0aW9u
cy5zZXF1b2lhLXBncC5vcmdHkDUv2B2+6o6rxBGkFVpuWWWnCMPyf4CdpLyblOWS
RgKbAr6gBBkWCgBvBYJrLV+2CRBb8dZe5CpFdEcUAAAAAAAeACBzYWx0QG5vdGF0
aW9ucy5zZXF1b2lhLXBncC5vcmeNlnNiS8mkSTb6L5UsyXTe2TrLXvvyWXgPxHwI
yY6gABYhBJ6eID3LvxzXxGcw+1vx1l7kKkV0AAD9zgD9Gc1AfvIXb/SPEOgpVsE+
MAmVqO3GXzB/O7cfelsXF3MA/2SMYB9r0Dt2M5aZIR5f/uoqXleKIfqbXlkzWN5w
ZfgBFiEEL4Z3tHEdydNn9K9l/lOpJbOQ3AYAAHEuAQDadPE7/unkUiFpoWOZ0746
EaruO/ZOZ+ejnAe/yiMUUwD9FhKD0XbYlvshuPt6BWQ4CGGaC8o+ilsOH+/0heJL
7wjOOARrLV+2EgorBgEEAZdVAQUBAQdAEfBRs/tuA5fQn6Af17KVFDpbWtg1xm7F
w/MZww6JdmIDAQgHwsAABBgWCgByBYJrLV+2CRD+U6kls5DcBkcUAAAAAAAeACBz
YWx0QG5vdGF0aW9ucy5zZXF1b2lhLXBncC5vcmehV/SpBPoEk2TIERZosMNJXwqU
VcSLFavd/6aAvu2rkwKbDBYhBC+Gd7RxHcnTZ/SvZf5TqSWzkNwGAADs6wEAryl1
Smmx4XQUTgsuGGhd3lrKPAknuh9r2EeJQYvgYlQBAKP6/IQR2VKmjIHgTKBxo9DX
xlUqiAa9mV2HtjY0PkAO
=0e52
-----END PGP PUBLIC KEY BLOCK-----
', 'gAAAAABrLV_yOI-dvpKUjEdaL-OAZD2GZqbCngn9Ml3l48OemD6RPUWT4oQ4CCzC65tnBujJJiDNUjW6Ra7Fzw4kATIRtIQQcwKzdOjkRRLhFGszFWEYRk4Sm8A3SvtK_9uTYFydMUKbm7n2wwCxVfWdDyLfmt875vrGzhlEpyNaQIM5gf9WxnWF3KX6FQX2OCB3OW7_yIfJ8_6oxeDNueInC39K7wEj3QVJ1eCg0WZ9tK0RidAhjhkUBSoV1bsFz9A6oyHM3yOAZi1Ftq4-KOLMs_ExL4qhvFLnYuSkzw5E2oc8NA2QEh5QiWYMDZFnsEm-HBPMygJVW3WyrhL7hPnW25t62OR6CwuLJZ0y6nLFEDALsHsYHORWQFB3DnJuI3J8TF8XXnk7SEt9XG97ap5sL4MoG2LnebejXF11pZVYrPTmPhroL9bBk4Naj46lGSUwWIUc3afKqrQJD8ljEC3vLgqbOvcjlUBqkvIP_xLUKu_hv1MHa-E9wRppP3FAg6_tetX2eqWfwcxgjReXnBT-tJq_Oed7WrSJuBMKFzfJ1seq-2QhuPO9492hBm2yWxbU-ZHf37RYNHtW15zaAATs0YAt-_S3Gz_bhPLvNxB2pQjlEhWA0dOxyJGF7qtfn2IIeQtamhtssow69H1JlAnWHibBfOwn2fxKWAGqPrIyWyakJ3TzyEJvfXgZ2YRzcli4syVCeJWRTfs_kzkZf59QqOBmEAgHPKqDrAbY2pB9T_GrZJN7NNwbkoySJnt7MZ1RUWDy9aQ6n8-A86N_RqWY0KlwfH_eD-Jaolej39IFSwpzNruzkSshUB3L89iQZzntuaTeQdUwpWFHj3xvjU73XSZ3infM_fpIOaq3gzvso_XLAoFVLKlCtTKVCcD-iClEuTHqDlN4eWdMqe7Fjgf2r1oLsaRPLizzYxMm9trqqZKwrjxeSjbT1QgaYsvb3MmRRXIGi7YKHwz4jV8N0btdJnyuOJKHYbi1Q0xCR5qI7C639Ze6aEi8Miu2bgcl1ZxDKuVcmkdH6vTJlg9zxJroU_CbK_AckxXk3dVPdOl_S-UtxWLt1MGmZTL1v4S6-MNgaLSxNKBzj2GcU7h4zhoFUaWq9NffurXYsXGNGSDanUsMBGTjxJOJznN0bUAqhvniRqXMLriZ1Ze-dxHOggNVgUuqn7YALp4lvyo4Vq31eolATp-bq6kaiRa1sVJ3Ll5vwDU9uqejYajuvUibxlk1kAM1WoQZ2T2IvZjy4uGocvy7-vmkmd32mQY08cGv8kFvU5khgbP-ygHsKaO-wdw2IwgEYUp-PZiuytHNNIsAIaVVDWPKDUCdr7YvgVEjoPPU3LYWL9HMf4VwchjGwmPSI2FM-q2m490ZYScFDImT7O1rw_fKKDC2oij7CNWfAe1oY33OM_8hSqlgj3qE_GGLjBp9ZOq-c83zwgD0YKBj3Pr1SDpNIXCR7mFEXYLuCdi9UvNkN6LXR4HAVUahIHx3ExFGpmgyQDobfIsN4VMVK6XaE6YmzwOCKeO0pqGqNXwuvGbJwbzsLIPncVZ7WeZRUcp40jrrReZC5TdcauoeCZ-XvuMzaxme-O--JdkPGnVe9p1QbNHAUWAd4IbbCGbbqFzCL-y-RP4UVq693hIxW8W5rfpTMKA8PQ_rbgKonjIZdLNinFk1idxxUVIDvIPJkxizZTK06UXw5Tz8h7PwWJWUHMF6qz8SLCRRhGjjjXI89iinPha9alf_th77ZefBdQLnvn8zYibpDumiuCFHGQJqgCwWvn02Tm_QmhIJb4RMmbZLjV1Ho64ABRJtaPCtDrDMtkhlbcDd5LgjtnqAbznua0KJudH6JsHWgbPQ8ZCvzIvft7KumNiM7IBr2CA6rMIHd7INPPqyd17ddaZZzl4sYicXwoq2Ycy9KpuVwwTBFZlVAwgjK6Ell_CJxUtMRCVUw2uzao-zyOBjT7x5jGqJWiSPK6buQPmKfQgi0ccO5e5aurjmwUya1PWVxo6A1KCUgIXFYu3HydoyTMtFLFiKdaYz4qvp8fKuq1mrpkwvWwCHFPheHrjt9YM7NMLFarS74OV5Zj35ALK6E5fYL0bsvugaXtBqwlE4fKKGuk74sSKDkJ4whfMwJfvefsty-feDNSNsqYvAzCFbAB1lLED7JcmIvYLYiS_aiy2DxRJxBKtA5mrf6-wlWwlBeIOYcIBI2UME4dU1ke1g0JpPBox98Emp4OGTxe9b5oHeMhsNVXAxrl0GOfaHWh9JPcQig57-Zhpmyiahhpxr-eewr5_hS4FVI8b2tidiKBZ_gUGheFjmo4hSNzSqizIppBoVqMRil_TV84XvweGOF5nC6ntZiX80DbIgrsWA6dmAiL-y8xMVGYuJC2gciGON2ib5CcR9eMo9l8dq5eXsDDxa_Ynn5ez5T-HYERyda5midVvgd1egiNvfMRCkODQPEGo6H900C10zRIewCsemDyCuzt-o7atxDpIqy9FDfNSZgQq9-AgRmlrW_aqjEo_8me0rXGDoxdt3QgfRMzD0V5-R3tN3z-8lj80e52W05ZQ_yNhoa0J2wVczz4Whtyv3bXP4mqIlOBNbUs42fKmd_ZudBV9j4kHMEXFSNP7HeUCb1fGOPrhj2PfQ0ig5mrAs3TPa5IZ1BWF0ZQ==');


--
-- Data for Name: superseded; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.superseded VALUES (3, 3, '2026-12-24 19:09:54.16244+00');


--
-- Data for Name: terms; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.terms VALUES (2, 0, 5, 4, 'bugfix', NULL, NULL, NULL, NULL);
INSERT INTO public.terms VALUES (2, 1, 5, 6, '2030-01-02t03:04:05+00:00', NULL, NULL, NULL, NULL);


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES (1, NULL, 'saved', 'SUPERADMIN', 'c7556b377815ca0f03fbdbe189485f5e590cee92c22a915f4b7e59a13fffd34f', NULL, '2026-12-24 18:09:51.092692+00');


--
-- Data for Name: units; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.units VALUES (1, 5, 0, 'hello.txt', 'sha256:0abbdf01bf26e333bcbcf368e842295a220084f363cb3d7dbbae278b71a6788d', 7, NULL, NULL, '2026-12-24 18:09:51.35958+00');
INSERT INTO public.units VALUES (2, 5, 0, 'hello.txt', 'sha256:a2c064616af4c66c576821616646bdfad5556a263b4b007847605118971f4389', 7, NULL, NULL, '2026-12-24 18:09:51.761404+00');
INSERT INTO public.units VALUES (3, 5, 0, 'saw.rpm', 'sha256:dfc1a1888f01d9476764b3d0e9efc89a46ac3a769c13d0ef27dd38c0b63c5de1', NULL, 2, NULL, '2026-12-24 18:09:52.40067+00');
INSERT INTO public.units VALUES (4, 5, 1, 'sharpen', 'sha256:30a5d1a8ce5e0d20c97982d5a3b1e169bd3bca95d8365c59caa90b02a20c246a', NULL, 2, NULL, '2026-12-24 18:09:52.430272+00');
INSERT INTO public.units VALUES (5, 5, 2, 'sharpen', 'sha256:b91fd6e0d1c0d917396e2e47f9d22321facd736fce29b0ede9300785e003a0b9', NULL, 2, NULL, '2026-12-24 18:09:52.475343+00');
INSERT INTO public.units VALUES (6, 5, 4, 'sharpen:one:1:c0ffee00:noarch', 'sha256:d02094e90bdc24d7ae2b2c93289ce072a1d3c0929fd3103e6dd1d1b5b94250dc', NULL, 2, NULL, '2026-12-24 18:09:52.510562+00');
INSERT INTO public.units VALUES (15, 5, 0, 'pool/main/saw/saw_1_1.0-1_all.deb', 'sha256:47661a63a64075670973c48a5a42db306e0b52ce8218ff59bf208542cd228a2a', 10640, 3, 'files/saw_1.0-1_all.deb', '2026-12-24 18:09:54.478616+00');
INSERT INTO public.units VALUES (16, 5, 6, 'suite', 'sha256:5ad2a47cede95834a0a9d5fdd606787585151aa74811e877e6765bf6dbf048ec', NULL, 3, NULL, '2026-12-24 18:09:54.507465+00');


--
-- Data for Name: version_sources; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.version_sources VALUES (9, 0, 5);


--
-- Data for Name: versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.versions VALUES (1, 1, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-24 18:09:51.11831+00');
INSERT INTO public.versions VALUES (2, 1, 1, 0, 1, 1, 0, 1, 0, NULL, false, '2026-12-24 18:09:51.398478+00');
INSERT INTO public.versions VALUES (3, 1, 2, 1, 1, 1, 1, 2, 1, '{"stage":"stable"}', false, '2026-12-24 18:09:51.811758+00');
INSERT INTO public.versions VALUES (4, 2, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-24 18:09:52.137466+00');
INSERT INTO public.versions VALUES (5, 2, 1, 0, 1, 1, 0, 4, 0, NULL, false, '2026-12-24 18:09:52.564491+00');
INSERT INTO public.versions VALUES (6, 3, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-24 18:09:52.61851+00');
INSERT INTO public.versions VALUES (7, 3, 1, 0, 1, 1, 0, 4, 0, NULL, false, '2026-12-24 18:09:53.114676+00');
INSERT INTO public.versions VALUES (8, 4, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-24 18:09:53.161675+00');
INSERT INTO public.versions VALUES (9, 4, 1, 0, 1, 1, 0, 3, 0, NULL, false, '2026-12-24 18:09:53.441774+00');
INSERT INTO public.versions VALUES (10, 5, 0, -1, 0, 0, 0, 0, 0, NULL, false, '2026-12-24 18:09:54.273779+00');
INSERT INTO public.versions VALUES (11, 5, 1, 0, 1, 1, 0, 2, 0, NULL, false, '2026-12-24 18:09:54.523416+00');


--
-- Data for Name: view_sources; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.view_sources VALUES (4, 0, 2, NULL, NULL, '[{"names":["axe"]}]', 5);


--
-- Data for Name: views; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.views VALUES (4, 5, false, 1);


--
-- Name: activation_keys_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.activation_keys_id_seq', 2, true);


--
-- Name: consumers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.consumers_id_seq', 6, true);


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

SELECT pg_catalog.setval('public.details_id_seq', 6, true);


--
-- Name: distributions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.distributions_id_seq', 4, true);


--
-- Name: entitlements_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.entitlements_id_seq', 7, true);


--
-- Name: environments_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.environments_id_seq', 3, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.events_id_seq', 60, true);


--
-- Name: jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.jobs_id_seq', 10, true);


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

SELECT pg_catalog.setval('public.procrastinate_events_id_seq', 20, true);


--
-- Name: procrastinate_jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.procrastinate_jobs_id_seq', 10, true);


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
-- Name: profiles_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.profiles_id_seq', 1, true);


--
-- Name: publications_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.publications_id_seq', 5, true);


--
-- Name: remotes_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.remotes_id_seq', 3, true);


--
-- Name: repositories_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.repositories_id_seq', 5, true);


--
-- Name: schedules_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.schedules_id_seq', 1, true);


--
-- Name: signing_keys_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.signing_keys_id_seq', 2, true);


--
-- Name: tokens_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.tokens_id_seq', 1, true);


--
-- Name: units_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.units_id_seq', 16, true);


--
-- Name: versions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.versions_id_seq', 11, true);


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
-- Name: activations activations_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activations
    ADD CONSTRAINT activations_pk PRIMARY KEY (activation_key_id, consumer_id);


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
-- Name: consumer_profiles consumer_profiles_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumer_profiles
    ADD CONSTRAINT consumer_profiles_pk PRIMARY KEY (consumer_id);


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
-- Name: distribution_files distribution_files_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distribution_files
    ADD CONSTRAINT distribution_files_pk PRIMARY KEY (distribution_id, path);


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
-- Name: hosts hosts_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.hosts
    ADD CONSTRAINT hosts_pk PRIMARY KEY (consumer_id);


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
-- Name: profile_distributions profile_distributions_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profile_distributions
    ADD CONSTRAINT profile_distributions_pk PRIMARY KEY (profile_id, owner_key, base_path);


--
-- Name: profile_packages profile_packages_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profile_packages
    ADD CONSTRAINT profile_packages_pk PRIMARY KEY (profile_id, series);


--
-- Name: profiles profiles_owner_id_fingerprint_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_owner_id_fingerprint_uq UNIQUE (owner_id, fingerprint);


--
-- Name: profiles profiles_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_pk PRIMARY KEY (id);


--
-- Name: promoted promoted_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.promoted
    ADD CONSTRAINT promoted_pk PRIMARY KEY (distribution_id);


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
-- Name: signing_keys signing_keys_owner_id_name_uq; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_owner_id_name_uq UNIQUE (owner_id, name);


--
-- Name: signing_keys signing_keys_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pk PRIMARY KEY (id);


--
-- Name: superseded superseded_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_pk PRIMARY KEY (distribution_id, publication_id);


--
-- Name: terms terms_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.terms
    ADD CONSTRAINT terms_pk PRIMARY KEY (details_id, "position");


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
-- Name: version_sources version_sources_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.version_sources
    ADD CONSTRAINT version_sources_pk PRIMARY KEY (version_id, "position");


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
-- Name: view_sources view_sources_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.view_sources
    ADD CONSTRAINT view_sources_pk PRIMARY KEY (repository_id, "position");


--
-- Name: views views_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.views
    ADD CONSTRAINT views_pk PRIMARY KEY (repository_id);


--
-- Name: activation_key_pools_pool_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_key_pools_pool_id_ix ON public.activation_key_pools USING btree (pool_id);


--
-- Name: activation_key_products_owner_id_product_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_key_products_owner_id_product_key_ix ON public.activation_key_products USING btree (owner_id, product_key);


--
-- Name: activation_keys_environment_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_keys_environment_id_ix ON public.activation_keys USING btree (environment_id);


--
-- Name: activation_keys_secret_hash_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activation_keys_secret_hash_ix ON public.activation_keys USING btree (secret_hash);


--
-- Name: activations_consumer_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX activations_consumer_id_ix ON public.activations USING btree (consumer_id);


--
-- Name: consumer_profiles_profile_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumer_profiles_profile_id_ix ON public.consumer_profiles USING btree (profile_id);


--
-- Name: consumers_by_created_at_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_by_created_at_ix ON public.consumers USING btree (owner_id, created_at, id);


--
-- Name: consumers_by_last_check_in_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_by_last_check_in_ix ON public.consumers USING btree (owner_id, COALESCE(last_check_in, '9999-12-31 00:00:00+00'::timestamp with time zone), id);


--
-- Name: consumers_by_name_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_by_name_ix ON public.consumers USING btree (owner_id, sort_name, id);


--
-- Name: consumers_environment_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_environment_id_id_ix ON public.consumers USING btree (environment_id, id);


--
-- Name: consumers_owner_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_owner_id_id_ix ON public.consumers USING btree (owner_id, id);


--
-- Name: consumers_search_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX consumers_search_ix ON public.consumers USING btree (owner_id, search_text COLLATE "C", id);


--
-- Name: content_sets_instance_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX content_sets_instance_id_ix ON public.content_sets USING btree (instance_id);


--
-- Name: details_owner_id_series_sort_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX details_owner_id_series_sort_key_ix ON public.details USING btree (owner_id, series, sort_key);


--
-- Name: distributions_environment_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_environment_id_ix ON public.distributions USING btree (environment_id);


--
-- Name: distributions_publication_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_publication_id_ix ON public.distributions USING btree (publication_id);


--
-- Name: distributions_repository_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_repository_id_ix ON public.distributions USING btree (repository_id);


--
-- Name: distributions_signing_key_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX distributions_signing_key_id_ix ON public.distributions USING btree (signing_key_id);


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
-- Name: environments_prior_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX environments_prior_id_ix ON public.environments USING btree (prior_id);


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
-- Name: jobs_repository_id_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX jobs_repository_id_id_ix ON public.jobs USING btree (repository_id, id);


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
-- Name: pools_by_available_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_by_available_ix ON public.pools USING btree (owner_id, COALESCE(
CASE
    WHEN (((granted - delegated) - consumed) < 0) THEN (0)::bigint
    ELSE ((granted - delegated) - consumed)
END, '9223372036854775807'::bigint), id);


--
-- Name: pools_by_end_date_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_by_end_date_ix ON public.pools USING btree (owner_id, end_date, id);


--
-- Name: pools_by_granted_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_by_granted_ix ON public.pools USING btree (owner_id, COALESCE(granted, '9223372036854775807'::bigint), id);


--
-- Name: pools_by_product_name_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_by_product_name_ix ON public.pools USING btree (owner_id, product_sort_name, id);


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
-- Name: pools_usage_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pools_usage_ix ON public.pools USING btree (owner_id, end_date, start_date, granted, delegated, consumed) WHERE (granted IS NOT NULL);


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
-- Name: promoted_replaced_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX promoted_replaced_id_ix ON public.promoted USING btree (replaced_id);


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
-- Name: signing_keys_fingerprint_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX signing_keys_fingerprint_ix ON public.signing_keys USING btree (fingerprint);


--
-- Name: superseded_publication_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX superseded_publication_id_ix ON public.superseded USING btree (publication_id);


--
-- Name: terms_owner_id_role_term_sort_key_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX terms_owner_id_role_term_sort_key_ix ON public.terms USING btree (owner_id, role, term, sort_key);


--
-- Name: tokens_owner_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX tokens_owner_id_ix ON public.tokens USING btree (owner_id);


--
-- Name: version_sources_source_version_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX version_sources_source_version_id_ix ON public.version_sources USING btree (source_version_id);


--
-- Name: view_sources_source_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX view_sources_source_id_ix ON public.view_sources USING btree (source_id);


--
-- Name: view_sources_used_version_id_ix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX view_sources_used_version_id_ix ON public.view_sources USING btree (used_version_id);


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
-- Name: activation_keys activation_keys_environment_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys
    ADD CONSTRAINT activation_keys_environment_id_fk FOREIGN KEY (environment_id) REFERENCES public.environments(id);


--
-- Name: activation_keys activation_keys_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activation_keys
    ADD CONSTRAINT activation_keys_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: activations activations_activation_key_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activations
    ADD CONSTRAINT activations_activation_key_id_fk FOREIGN KEY (activation_key_id) REFERENCES public.activation_keys(id) ON DELETE CASCADE;


--
-- Name: activations activations_consumer_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.activations
    ADD CONSTRAINT activations_consumer_id_fk FOREIGN KEY (consumer_id) REFERENCES public.consumers(id) ON DELETE CASCADE;


--
-- Name: consumer_profiles consumer_profiles_consumer_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumer_profiles
    ADD CONSTRAINT consumer_profiles_consumer_id_fk FOREIGN KEY (consumer_id) REFERENCES public.consumers(id) ON DELETE CASCADE;


--
-- Name: consumer_profiles consumer_profiles_profile_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.consumer_profiles
    ADD CONSTRAINT consumer_profiles_profile_id_fk FOREIGN KEY (profile_id) REFERENCES public.profiles(id) ON DELETE CASCADE;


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
-- Name: distribution_files distribution_files_distribution_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distribution_files
    ADD CONSTRAINT distribution_files_distribution_id_fk FOREIGN KEY (distribution_id) REFERENCES public.distributions(id) ON DELETE CASCADE;


--
-- Name: distributions distributions_environment_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_environment_id_fk FOREIGN KEY (environment_id) REFERENCES public.environments(id);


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
-- Name: distributions distributions_signing_key_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.distributions
    ADD CONSTRAINT distributions_signing_key_id_fk FOREIGN KEY (signing_key_id) REFERENCES public.signing_keys(id);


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
-- Name: environments environments_prior_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.environments
    ADD CONSTRAINT environments_prior_id_fk FOREIGN KEY (prior_id) REFERENCES public.environments(id);


--
-- Name: hosts hosts_consumer_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.hosts
    ADD CONSTRAINT hosts_consumer_id_fk FOREIGN KEY (consumer_id) REFERENCES public.consumers(id) ON DELETE CASCADE;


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
-- Name: profile_distributions profile_distributions_profile_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profile_distributions
    ADD CONSTRAINT profile_distributions_profile_id_fk FOREIGN KEY (profile_id) REFERENCES public.profiles(id) ON DELETE CASCADE;


--
-- Name: profile_packages profile_packages_profile_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profile_packages
    ADD CONSTRAINT profile_packages_profile_id_fk FOREIGN KEY (profile_id) REFERENCES public.profiles(id) ON DELETE CASCADE;


--
-- Name: profiles profiles_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.profiles
    ADD CONSTRAINT profiles_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


--
-- Name: promoted promoted_distribution_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.promoted
    ADD CONSTRAINT promoted_distribution_id_fk FOREIGN KEY (distribution_id) REFERENCES public.distributions(id) ON DELETE CASCADE;


--
-- Name: promoted promoted_replaced_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.promoted
    ADD CONSTRAINT promoted_replaced_id_fk FOREIGN KEY (replaced_id) REFERENCES public.publications(id);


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
-- Name: signing_keys signing_keys_owner_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_owner_id_fk FOREIGN KEY (owner_id) REFERENCES public.owners(id) ON DELETE CASCADE;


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
-- Name: terms terms_details_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.terms
    ADD CONSTRAINT terms_details_id_fk FOREIGN KEY (details_id) REFERENCES public.details(id) ON DELETE CASCADE;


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
-- Name: version_sources version_sources_source_version_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.version_sources
    ADD CONSTRAINT version_sources_source_version_id_fk FOREIGN KEY (source_version_id) REFERENCES public.versions(id) ON DELETE CASCADE;


--
-- Name: version_sources version_sources_version_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.version_sources
    ADD CONSTRAINT version_sources_version_id_fk FOREIGN KEY (version_id) REFERENCES public.versions(id) ON DELETE CASCADE;


--
-- Name: versions versions_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT versions_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- Name: view_sources view_sources_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.view_sources
    ADD CONSTRAINT view_sources_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- Name: view_sources view_sources_source_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.view_sources
    ADD CONSTRAINT view_sources_source_id_fk FOREIGN KEY (source_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- Name: view_sources view_sources_used_version_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.view_sources
    ADD CONSTRAINT view_sources_used_version_id_fk FOREIGN KEY (used_version_id) REFERENCES public.versions(id) ON DELETE SET NULL;


--
-- Name: views views_repository_id_fk; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.views
    ADD CONSTRAINT views_repository_id_fk FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


