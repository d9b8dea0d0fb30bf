/* Asks the AWS CLI about a profile. The CLI knows SSO, assumed roles and every other kind. */
import type { ExecFileException } from 'node:child_process';
import { hostVariables } from '../data/host';
import { plainError } from '../references/source';
import { grantOf } from './aws-grant';
import { jsonFields, nodeModule } from './http';
import type { Issuer } from './lease';
import type { AwsCredentials } from './options';
import { TIMED_OUT, type Session } from './session';

/** The CLI takes a second or more to start, and may then have to call SSO and STS. */
const CLI_TIMEOUT_MS = 10_000;
const CLI = 'the AWS CLI';

/** What to say when the CLI's error output matches. That output itself may quote a secret. */
const CAUSES: [RegExp, string][] = [
  [/profile \(.*\) could not be found/i, 'it has no such profile; check AWS_PROFILE'],
  [/\bsso\b/i, "the SSO session has expired or is missing; run 'aws sso login'"],
  [/aws login/, "the session has expired; run 'aws login'"],
  [/invalid choice/i, 'it is too old; install version 2.9 or later'],
];

interface Output {
  error: ExecFileException | null;
  stdout: string;
  stderr: string;
}

export function profileIssuer(profile: string): Issuer<AwsCredentials> {
  return {
    settings: ['profile', profile],
    defaultTimeout: CLI_TIMEOUT_MS,
    async issue(session) {
      const output = await configure(['export-credentials'], profile, session);
      if (output.error) throw failure(output);
      return grantOf(jsonFields(output.stdout), CLI);
    },
  };
}

export function profileRegionIssuer(profile: string): Issuer<string> {
  return {
    settings: [profile],
    defaultTimeout: CLI_TIMEOUT_MS,
    async issue(session) {
      const output = await configure(['get', 'region'], profile, session);
      const value = output.stdout.trim();
      // For a setting that is not there, the CLI exits with 1 and prints nothing.
      if (output.error && (output.error.code !== 1 || output.stderr.trim())) throw failure(output);
      if (/^[a-z]+(-[a-z\d]+)+$/.test(value))
        return { value, renewAt: Infinity, expiresAt: Infinity };
      throw plainError(
        "AWS_REGION is not set, and the profile gives no region; set it, or pass the option 'region'",
      );
    },
  };
}

async function configure(command: string[], profile: string, session: Session): Promise<Output> {
  // On its own, a name that starts with a dash would be read as an option.
  const choice = profile.startsWith('-') ? [`--profile=${profile}`] : ['--profile', profile];
  const env = { ...hostVariables(), AWS_EC2_METADATA_DISABLED: 'true', AWS_CLI_AUTO_PROMPT: 'off' };
  let finish!: (output: Output) => void;
  const finished = new Promise<Output>((resolve) => (finish = resolve));
  const child = nodeModule('node:child_process').execFile(
    'aws',
    ['configure', ...command, ...choice],
    { env, windowsHide: true },
    (error, stdout, stderr) => finish({ error, stdout, stderr }),
  );
  child.stdin?.end();
  try {
    const output = await session.withinTimeout(() => finished);
    if (output !== TIMED_OUT) return output;
    throw plainError(`${CLI} gave nothing for AWS_PROFILE within ${session.timeout} ms`);
  } finally {
    child.kill('SIGKILL');
    // A process that the CLI has started may still hold the other end of these pipes.
    child.stdout?.destroy();
    child.stderr?.destroy();
  }
}

function failure({ error, stderr }: Output): Error {
  if (error!.code === 'ENOENT') {
    return plainError(
      `AWS_PROFILE is set, but ${CLI} is not on PATH; install it, or pass the option 'credentials'`,
    );
  }
  const cause =
    CAUSES.find(([pattern]) => pattern.test(stderr))?.[1] ??
    "its output is withheld; run 'aws configure export-credentials' to see it";
  return plainError(`${CLI} failed for AWS_PROFILE: ${cause}`);
}
