# A hellbox station. A key that is left out has its default, and a variable such
# as HELLBOX_RADIO_TONE overrides its key. "hellbox devices" lists sound devices.

# Your callsign (up to 20 letters, digits, / and -).
callsign: "N0CALL/P"

# Where the console and the API listen; any address but loopback needs access.token (an address and a port).
listen: "0.0.0.0:1930"

# Where the station keeps its data, relative to the station file; {station} is its name (a folder).
data_dir: "kept/{station}"

box:
  # The box's serial port (a USB identity, a path, COM3 or none).
  port: "usb:2341:0043:85036313"

  # The port that the box's keyer and audio input serve (machine or radio).
  audio: "radio"

  # The box's key contact is a home-built printer's keyboard (true or false).
  key_in: true

  # The box's key output keys a CW transmitter with what the radio port sends (true or false).
  key_out: false

machine:
  # An original on its tone line, a home-built printer with a bare magnet, or another machine on a tone line, such as a GL or Hell-80 (feldfernschreiber, helix, other or none).
  kind: "helix"

  # The machine's mode (feld, press, slow, x5, x9, fsk245, fsk105, hell80-fldigi, psk245, psk105, gl, hell80, duplo, cmt, cmt9, smt or lmt).
  mode: "gl"

  # Options of the machine's mode (options that `hellbox modes` lists, or none).
  options: "bar=2-6"

  # What the machine prints (radio, local, both or off).
  print: "radio"

  # The tone on the machine's line, in Hz (300 to 3000).
  tone: 1000

  # The drive to the machine, as a fraction of full scale (0 to 1).
  level: 0.25

  # The fraction of an off-air signal's peak that prints; lower is bolder (0.1 to 0.9).
  print_level: 0.4

  # How off-air print is cleaned: as a picture, with sure letters redrawn, or not at all (picture, redraw or off).
  clean: "redraw"

  # Centre off-air text between the tape's margins (true or false).
  centre: false

  # Transmit what is typed on the machine's keyboard (true or false).
  forward: true

  # The tachometer's marks in one turn of the helix; 0 for no tachometer (0 to 64).
  tach_marks: 4

  # How many percent fast the helix runs, for printing without a tachometer (-10 to 10).
  speed_trim: -1.5

  # How many half-pixels to raise the print from the index mark (-14 to 14).
  offset: 3

  # How late the magnet pulls in (0s to 10ms).
  pull_in: "2ms"

  # How late the magnet lets go (0s to 10ms).
  release: "1.5ms"

  # When the box runs a home-built printer's motor; auto is while there is something to print (on, auto or off).
  motor: "auto"

  # The strength of the motor's speed loop: lower if the speed hunts, higher for a heavy helix (0.1 to 10).
  motor_gain: 2

  # When the box steps a home-built printer's paper; auto is while it prints (on, auto or off).
  paper: "on"

  soundcard:
    # The sound device that drives the machine while no box does (part of a device's name, default or none).
    output: "Built-in"

    # The sound device that hears the machine's keyboard (part of a device's name, default or none).
    input: "Line in"

    # The channel of those devices (left, right or both).
    channel: "right"

    # The longest that sound takes to reach the output's socket (10ms to 2s).
    latency: "150ms"

radio:
  # The mode on the air (feld, press, slow, x5, x9, fsk245, fsk105, hell80-fldigi, psk245, psk105, gl, hell80, duplo, cmt, cmt9, smt or lmt).
  mode: "lmt"

  # Options of that mode, as in rate=20, drop=all (options that `hellbox modes` lists, or none).
  options: "rate=20"

  # Swap high and low tones, for a station on the other sideband (true or false).
  reverse: true

  # The tone to send and listen on, in Hz (300 to 3000).
  tone: 1500

  # When nothing is heard at that tone, find the signal anywhere (true or false).
  search: false

  # Read what is received into text (true or false).
  reader: false

  # The width of the receive filter, in Hz; 0 is the mode's own (0 to 3000).
  bandwidth: 400

  # How far over the noise a signal must be to print uncleaned, in dB; 0 is open (0 to 40).
  squelch: 9

  # How soon the tape darkens again after a strong signal (fast, slow or hold).
  agc: "fast"

  # The drive to the transmitter, as a fraction of full scale (0 to 1).
  level: 0.3

  # How the transmitter is keyed (none, vox, box, rts:PORT, dtr:PORT or rigctld:HOST:PORT).
  ptt: "rts:COM4"

  # The rigctld that sets the dial, where radio.ptt names none (HOST:PORT or none).
  rig: "localhost:4532"

  # The time from keying to the first column (0s to 2s).
  ptt_lead: "250ms"

  # The time from the last column to unkeying (0s to 10s).
  ptt_tail: "1s"

  # The longest that the transmitter stays keyed (1s to 30m).
  time_limit: "2m"

  soundcard:
    # The sound device that feeds the transmitter (part of a device's name, default or none).
    output: "USB Audio #2"

    # The sound device that hears the receiver (part of a device's name, default or none).
    input: "Gerät"

    # The channel of those devices (left, right or both).
    channel: "left"

    # The longest that sound takes to reach the output's socket (10ms to 2s).
    latency: "1s"

  stream:
    # Audio from another program, heard instead of the receiver (a named pipe, a file, - for standard input, or none).
    input: "air.pipe"

    # Its rate in Hz, if it is bare signed 16-bit samples; 0 for WAV (0, or 4000 to 384000).
    raw_rate: 12000

    # Take its two channels as I and Q, and hear that side of the dial (off, upper or lower).
    iq: "lower"

    # The channel to hear, if it is stereo WAV (left, right or both).
    channel: "left"

memory:
  # What F1 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f1: "One | CQ DE {mycall}"

  # What F2 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f2: "Two | {call} KN"

  # What F3 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f3: "Three | RST {report}"

  # What F4 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f4: "Four | TNX {name}"

  # What F5 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f5: "Five | \"73\""

  # What F6 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f6: "Six | GRÜSSE"

  # What F7 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f7: "Seven | QRZ?"

  # What F8 sends (a label, a bar and text, which may hold {mycall}, {call}, {report} and {name}).
  f8: "Eight | SK"

access:
  # The password of an operator at another computer (16 to 128 letters, digits and hyphens, or none).
  token: "an-example-and-no-secret"

  # Let anyone who reaches the console print short texts on the machine (true or false).
  guests: true

  # A name that the console is called by, besides the computer's own (a host name or none).
  host: "shack.example"

log:
  # The megabytes that the log may take before its oldest tapes are pruned (1 to 100000).
  budget: 50
