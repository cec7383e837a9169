// What the system allows this process. Linux tells it in files; elsewhere no limit is known.
import { readFileSync } from 'node:fs';
import defer * as os from 'node:os';
import { join } from 'node:path';

/** The cores that the process may run on, and that the CPU quota of its container pays for in full. At least one. */
export function usableCores(root = '/'): number {
  const quotas = read(root, 'proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (controllers === '') return withAncestors(group!).map((path) => quotaOfVersion2(root, path));
      if (controllers?.split(',').includes('cpu'))
        return withAncestors(group!).map((path) => quotaOfVersion1(root, path));
      return [];
    });
  // A group without a quota has "max" or -1.
  const cores = Math.min(os.availableParallelism(), ...quotas.filter((quota) => quota > 0));
  return Math.max(1, Math.floor(cores));
}

function withAncestors(group: string): string[] {
  return group.split('/').map((_, i, names) => names.slice(0, i + 1).join('/'));
}

function quotaOfVersion2(root: string, group: string): number {
  const [quota, period] = read(root, 'sys/fs/cgroup', group, 'cpu.max').split(' ');
  return Number(quota) / Number(period);
}

function quotaOfVersion1(root: string, group: string): number {
  const valueOf = (name: string): number => Number(read(root, 'sys/fs/cgroup/cpu', group, name));
  return valueOf('cpu.cfs_quota_us') / valueOf('cpu.cfs_period_us');
}

/** The megabytes of address space that `ulimit -v` still leaves. */
export function spareAddressSpace(): number {
  const limit = /^Max address space +(\d+)/m.exec(read('/proc/self/limits'))?.[1];
  if (limit === undefined) return Infinity;
  const usedKilobytes = /^VmSize:\s+(\d+)/m.exec(read('/proc/self/status'))?.[1] ?? 0;
  return Number(limit) / 2 ** 20 - Number(usedKilobytes) / 2 ** 10;
}

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8');
  } catch {
    return '';
  }
}
