// SPDX-License-Identifier: GPL-2.0-or-later
/* uss-sim's families. Expected bytes are from their manuals or worked out by hand. */
#include "sim.h"

#define DRIVES_RAMPS	" --set P462=0 --set P464=0"
#define PROMPT		"--family baumueller --delay-us 1 --set P3=0 --set P4=0"

static void pass(const char *request)
{
	uint8_t wire[TEXT_MAX] = { };

	send_to(1, request);
	read_fully(line, wire, 2);
	read_fully(line, wire + 2, wire[1]);
}

/* The reply to the third of three equal telegrams. */
static void settle(const char *request, const char *reply)
{
	pass(request);
	pass(request);
	ask(request, reply);
}

/* A whole telegram as the manual prints it. */
static void example(const char *request, const char *reply)
{
	uint8_t wanted[TEXT_MAX], got[TEXT_MAX];
	size_t len = unhex(reply, wanted);

	usleep(PAUSE_US);
	send_raw(request);
	read_fully(line, got, len);
	assert_memory_equal(got, wanted, len);
}

static void stoeber_examples(void **state)
{
	start("--family stoeber-fds -- 0");
	example("02 0A 40 00 01 02 03 04 05 06 07 48", "02 0A 40 00 01 02 03 04 05 06 07 48");
	example("02 07 00 04 00 21 00 1C 3C", "02 05 00 00 0C 06 0D");
	ask_at(0, "04 01C2 001A", "00 46 44 53 20 34 30 32 34 2F 42 20 20 20 20 20 20 00");
	example("02 07 00 04 00 21 00 0E 2E", "02 05 00 00 12 34 21");
	example("02 08 00 05 00 2B 00 1D 1B 22", "02 03 00 15 14");
	example("02 09 00 05 00 35 00 00 05 55 6B", "02 03 00 00 01");
	example("02 07 00 04 00 21 00 56 76", "02 07 00 00 00 00 44 33 72");
	assert_int_equal(logged("drive 0 write D12[1] 1365"), 1);
	start("--family stoeber-sds -- 7");
	example("02 09 00 05 00 35 00 00 01 F4 CE", "02 03 00 00 01");
	ask_at(7, "04 0035 0000", "00 01F4");
	ask_at(7, "05 002A 001D 3B", "14");
}

static void stoeber_memory(void **state)
{
	start("--family stoeber-fas --set D12[2]=-2 --set C53=rpm");
	ask("04 0036 0000", "00 FFFE");
	ask("04 0026 0026", "00 72 70 6D 00 00 00 00 00 00");
	ask("04 0035 0001", "13");
	ask("04 0037 002B", "13");
	ask("06 0035 0000", "12");
	ask("05 0021 000E 0007", "00");
	ask("04 0021 000E", "00 0007");
	ask("05 0035 0000 0001 0002", "00");
	ask("04 0035 0002", "00 0002");
	assert_int_equal(logged("drive 1 corrupt E00[1] 7"), 1);
	assert_int_equal(logged("drive 1 corrupt D12[1] 1"), 1);
	send_to(BROADCAST, "05 0035 0000 0123");
	ask_at(2, "04 0035 0000", "00 0123");
	ask("05 000D 0010 01", "00");
	await_log("drive 1 action A42 result 0", 1);
	ask("04 000D 0010", "00 00");
	ask("04 0036 0000", "00 0123");
	ask("05 000D 0002 01", "00");
	await_log("drive 1 action A03 result 1", 1);
	ask("04 0021 0042", "00 01");
}

static void stoeber_process_data(void **state)
{
	start("--family stoeber-fds --set D02=4096 --set E30=258 --set E30m=3 --set Z44=5");
	ask("08 00000040 1000", "00 80008612 0800");
	ask("08 00002040 1000", "00 80008212 F800");
	ask("08 00000041 1000", "00 8000821B 0000");
	ask("08 00000044 1000", "00 00008009 0000");
	ask("04 0021 0040", "00 03");
	ask("04 0150 0001", "00 2C");
	ask("04 0150 0002", "00 0102");
	ask("04 0150 0003", "00 03");
	ask("04 0151 0001", "00 2E");
	ask("04 0159 0000", "00 00");
	ask("04 015A 001A", "00 0006");
	ask("08 00000028 1000", "00 0000C209 0000");
}

static void stoeber_terminals_come_first(void **state)
{
	/* BE1 has "halt": low, it lets the motor run against E101. */
	start("--family stoeber-fds --set D02=4096 --set F31=8 --set F51=0 --set E19=1");
	ask("08 00000041 1000", "00 80008612 0800");
	ask("05 0024 0010 0003", "00");
	ask("08 00000040 1000", "00 8000821B 0000");
	/* The enable input. */
	ask("05 0024 0010 0000", "00");
	ask("08 00000040 1000", "00 00008209 0000");
	/* "V 4.5 C" has no such service. */
	ask("05 0005 000C 5620342E35204300", "00");
	ask("08 00000040 1000", "12");
}

static void masterdrives_parameters(void **state)
{
	start("--family masterdrives --pzd 0 --pkw 4");
	ask("C22A 0001 0000 2100", "422A 0001 0000 2100");
	assert_int_equal(logged("drive 1 write P554[1] 2100 eeprom"), 1);
	ask("622A 00FF 0000 0000", "722A 00FF 0000 0067");
	start("--family masterdrives --pzd 0 --set L001=7 --set n024=-1");
	ask("622A 0000 0000", "722A 0000 0003");
	ask("222A 0001 2100", "722A 0001 0069");
	ask("6035 0001 0000", "7035 0001 0004");
	ask("72BE 0001 0005", "72BE 0001 0068");
	ask("62BC 00FF 0000", "42BC 00FF 0001 000F 0015");
	ask("13E9 8000 0000", "13E9 8000 0007");
	ask("1018 8000 0000", "1018 8000 FFFF");
	ask("300B 8000 FFFF FFFE", "200B 8000 FFFF FFFE");
	assert_int_equal(logged("drive 1 write U011[0] -2 ram"), 1);
	ask("42BC 0002 0000", "32BC 0002 0003");
	ask("F2BC 0003 0000", "F2BC 0003 5343 4220 2020 2020 2020 2020 2020 2020");
	ask("F2BD 0207 0000", "F2BD 0207 3936 3030 2062 6175 6420 2020 2020 2020");
	ask("F035 0001 0000", "7035 0001 000F");
	pass("F2BC 0103 4142 4344 4546 4748 494A 4B4C 4D4E 4F50");
	ask("F2BC 0003 0000", "F2BC 0003 4142 4344 4546 4748 494A 4B4C 4D4E 4F50");
	ask("2035 0000 0002", "1035 0000 0002");
	ask("722A 0001 2100", "822A 0001 0000");
	start("--family simoreg --pzd 0");
	ask("F2BC 0103 4142 4344 4546 4748 494A 4B4C 4D4E 4F50", "72BC 0103 006B");
	ask("722A 00FF 0001 0002 0003", "722A 00FF 006C");
}

static void masterdrives_process_data(void **state)
{
	start("--family masterdrives --pkw 0 --pzd 3 --set P443=2032 --set P707[3]=91"
	      DRIVES_RAMPS);
	ask("9C7E 0000 0000", "4231 0000 0000");
	settle("9C7F 1234 5678", "4337 1234 5678");
	settle("9C7F EDCB A988", "0337 EDCB A988");
	start("--family masterdrives --pkw 0 --pzd 16 --set P707[16]=2016");
	ask("9C7E 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 ABCD",
	    "4231 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 ABCD");
}

static void masterdrives_menus(void **state)
{
	start("--family masterdrives --pzd 0 --factory");
	ask("622A 0001 0000", "422A 0001 0005");
	ask("62C0 0001 0000", "42C0 0001 0000");
	ask("60EB 0001 0000", "70EB 0001 0065");
	ask("7064 0001 0004", "7064 0001 0011");
	ask("23CA 0000 0000", "73CA 0000 0011");
	ask("203C 0000 0005", "103C 0000 0005");
	ask("7064 0001 0004", "4064 0001 0004");
	ask("60EB 0001 0000", "40EB 0001 001E");
	ask("72C0 0001 0064", "72C0 0001 0011");
	ask("203C 0000 0001", "103C 0000 0001");
	ask("72C0 0002 0064", "42C0 0002 0064");

	start("--family masterdrives --pzd 0 --busy-ms 1 --set P060=2 --set P053=14");
	ask("23CA 0000 0000", "13CA 0000 0000");
	await_log("drive 1 awake", 1);
	settle("622A 0001 0000", "422A 0001 0005");
	ask("1035 0000 0000", "1035 0000 000E");

	start("--family masterdrives --pkw 0 --set P060=5" DRIVES_RAMPS);
	pass("9C7E 0000");
	pass("9C7F 2000");
	assert_int_equal(logged("state running"), 0);
}

static void simoreg_keys(void **state)
{
	start("--family simoreg --pzd 0 --set P051=0");
	ask("7288 0001 0009", "7288 0001 000C");
	ask("2033 0000 0028", "1033 0000 0028");
	ask("7288 0001 0009", "4288 0001 0009");
	ask("239F 0000 0002", "139F 0000 0002");
	ask("7288 0002 0009", "7288 0002 000B");
}

static void change_reports(void **state)
{
	start("--family simoreg --pzd 0 --report P554[2]");
	ask("1035 0000 0000", "BA2A 0002 0000");
	ask("1035 0000 0000", "BA2A 0002 0000");
	ask("1835 0000 0000", "1835 0000 0006");
	ask("1035 0000 0000", "1035 0000 0006");
	ask("7A2A 0002 6100", "4A2A 0002 6100");
	ask("0800 0000 0000", "B22A 0002 6100");
	ask("0000 0000 0000", "0000 0000 0000");
}

static void baumueller_parameters(void **state)
{
	start("--family baumueller --pzd 0");
	ask("2002 0000 0000 1D4C", "0000 0000 0000 0000");
	ask("4002 0001 0000 0000", "1002 0000 0000 1D4C");
	ask("40B4 0002 0000 0000", "3002 0001 0000 2101");
	ask("40B6 0006 0000 0000", "30B4 0002 0000 0001");
	ask("40B6 0003 0000 0000", "30B6 0006 0000 4B00");
	ask("60B6 0000 0000 0000", "70B6 0003 0000 0068");
	ask("20B7 0000 0000 0002", "70B6 0000 0000 0066");
	ask("20B5 0000 0000 0004", "70B7 0000 0000 0065");
	ask("10B6 0000 0000 0000", "10B6 0000 0000 2580");
	start(PROMPT " --pzd 0 --pkw 3 --set P181=4");
	ask("10D0 0000 0000", "70D0 0000 0067");
}

static void baumueller_process_data(void **state)
{
	start(PROMPT " --pkw 0 --pzd 3");
	pass("047E 0000 0000");
	ask("047F 0000 2000", "0231 0000 0000");
	ask("047F 0000 2000", "0337 0000 2000");
	start(PROMPT " --pkw 0 --pzd 3 --set P185=208 --set P186=208 --set P181=4");
	ask("047E 8765 4321", "0231 8765 4321");
	start(PROMPT " --set P185=208 --set P181=4");
	ask("10B4 0000 0000 0000 047E 0000", "10B4 0000 0000 0201 0231 0000");
	start(PROMPT " --pkw 3 --pzd 3 --set P181=6 -- 0 1 9 23");
	send_to(BROADCAST, "0000 0000 FFFF 047E FFFF FFFF");
	send_to(BROADCAST, "0000 0000 0001 0001 0080 0201");
	await_log("drive 23 state running", 1);
	assert_int_equal(logged("drive 0 state running") + logged("drive 9 state running"), 2);
	assert_int_equal(logged("drive 1 state running"), 0);
}

/* At 50 baud, 3 characters are 660 ms. */
static void baumueller_pause(void **state)
{
	start("--family baumueller --baud 50");
	ask_at(MIRROR | 1, "11", "11");
	send_to(MIRROR | 1, "22");
	await_log("short pause", 1);
	usleep(700000);
	ask_at(MIRROR | 1, "33", "33");
}

static void pump_control(void **state)
{
	start("--family leybold --set P303=1");
	ask("1018 0000 0000 0000 0401 0000 0000 0000 0000 0000",
	    "1018 0000 0000 03E8 8008 0000 001E 0000 0023 00F0");
	start("--family leybold --pkw 0 --pzd 1 --set P303=1");
	ask("0480", "8001");
	settle("0401", "8815");
	pass("0000");
	assert_int_equal(logged("drive 1 state stopping"), 1);
}

static void mm4_and_sinamics(void **state)
{
	start("--pzd 0");
	ask("6036 80FF 0000", "4036 80FF 0003 28A4 0000 0000 0000 0000 2B6A");
	ask("63B3 00FF 0000", "43B3 00FF 0000 0000 0003 0000 0002 0000 0000 0000");
	ask("1035 0000 0000", "1035 0000 0060");
	start("--family sinamics --pzd 0");
	ask("8460 0002 4000 0000", "5460 0002 4000 0000");
	ask("6460 00FF 0000", "5460 00FF 4120 0000 4120 0000 4000 0000");
	ask("7229 2000 0001", "4229 2000 0001");
	ask("72BC 0000 0003", "72BC 0000 0014");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(stoeber_examples, stop),
		cmocka_unit_test_teardown(stoeber_memory, stop),
		cmocka_unit_test_teardown(stoeber_process_data, stop),
		cmocka_unit_test_teardown(stoeber_terminals_come_first, stop),
		cmocka_unit_test_teardown(masterdrives_parameters, stop),
		cmocka_unit_test_teardown(masterdrives_process_data, stop),
		cmocka_unit_test_teardown(masterdrives_menus, stop),
		cmocka_unit_test_teardown(simoreg_keys, stop),
		cmocka_unit_test_teardown(change_reports, stop),
		cmocka_unit_test_teardown(baumueller_parameters, stop),
		cmocka_unit_test_teardown(baumueller_process_data, stop),
		cmocka_unit_test_teardown(baumueller_pause, stop),
		cmocka_unit_test_teardown(pump_control, stop),
		cmocka_unit_test_teardown(mm4_and_sinamics, stop),
	};

	return cmocka_run_group_tests(tests, enter_folder, leave_folder);
}
