// What the firmwares' errors and alarms mean. Above Grbl's own numbers each goes its own way.
import type { Control } from '../../machine/control.ts';

type Firmware = Control['firmware'];
type Meanings = Record<number, string | undefined>;

const ERRORS: Meanings = {
  1: 'a word has no letter',
  2: 'a number is missing or malformed',
  3: 'the $ command is unknown',
  4: 'a value must not be negative',
  5: 'homing is switched off',
  6: 'the step pulse is too short',
  7: 'its settings were unreadable, so it loaded the defaults',
  8: 'the command needs an idle machine',
  9: 'it is locked by an alarm or a jog',
  10: 'soft limits need homing',
  11: 'the line is too long',
  12: 'the step rate would be too high',
  13: 'the door is open',
  15: 'the jog would pass a soft limit',
  16: 'the jog is malformed',
  20: 'the code is not supported',
  21: 'two codes of one group clash',
  22: 'no feed is set',
  23: 'a whole number is needed',
  24: 'two codes claim the axis words',
  25: 'a word is repeated',
  26: 'axis words are missing',
  27: 'the line number is out of range',
  28: 'P or L is missing',
  29: 'that work offset is not supported',
  30: 'G53 needs G0 or G1',
  31: 'axis words stand under G80',
  32: 'the arc has no axis word in its plane',
  33: 'the arc is impossible',
  34: 'no arc has that radius',
  35: 'the arc has no centre in its plane',
  36: 'a word is left unused',
  37: 'G43.1 names the wrong axis',
  38: 'the tool number is too high',
};

const ALARMS: Meanings = {
  1: 'a hard limit was hit, so the position is suspect',
  2: 'a move would pass a soft limit; the position is kept',
  3: 'it was reset while moving, so the position is suspect',
  4: 'the probe was in the wrong state',
  5: 'the probe missed',
  6: 'it was reset while homing',
  7: 'the door opened while homing',
  8: 'homing could not pull off the switch',
  9: 'homing did not find the switch',
};

const OWN_ERRORS: Partial<Record<Firmware, Meanings>> = {
  grblHAL: {
    19: 'a value must be positive',
    39: 'a value is out of range',
    40: 'a tool change is pending',
    41: 'the spindle is stopped in a move that follows it',
    42: 'threading needs G18',
    43: 'the feed is too high',
    44: 'the speed is out of range',
    45: 'a limit switch is active',
    46: 'the machine must be homed first',
    50: 'the emergency stop is active',
    51: 'a motor has a fault',
  },
};

const OWN_ALARMS: Record<Firmware, Meanings> = {
  grbl: { 10: 'homing of a dual axis failed' },
  grblHAL: {
    10: 'the emergency stop is active',
    11: 'homing is required',
    12: 'a limit switch is active',
    14: 'the spindle has a fault',
    17: 'a motor has a fault',
    22: 'a buffer overflowed',
  },
  FluidNC: {
    10: 'the spindle has a fault',
    11: 'a switch or a button is active at the start',
    13: 'it was stopped at once, so the position is suspect',
    14: 'homing is required',
  },
};

const UNKNOWN = "see the firmware's list";

export const SOFT_LIMIT = 2;
/** After these the slides may not be where the controller counts them. */
export const ALARMS_THAT_LOSE_POSITION = [1, 3, 6, 7, 8, 9];

export function errorInWords(code: number, firmware: Firmware = 'grbl'): string {
  return `error ${code}: ${ERRORS[code] ?? OWN_ERRORS[firmware]?.[code] ?? UNKNOWN}`;
}

export function alarmInWords(code: number, firmware: Firmware = 'grbl'): string {
  return `alarm ${code}: ${ALARMS[code] ?? OWN_ALARMS[firmware][code] ?? UNKNOWN}`;
}
