/* The FTDI transport and `barepanel devices`, through the system's libftdi1 and libusb, against the
 * emulated chip with a loopback behind it. The program is also its own client: see usb_client.h. */
#include "support/usb_bench.h"
#include "support/usb_client.h"

#include <sys/stat.h>
#include <unistd.h>

TEST(bytes_come_back_from_both_chips_and_the_mode_is_left)
{
    for (enum ft_model model = FT_MODEL_232H; model <= FT_MODEL_2232H; model++) {
        struct bench *bench = BOARD(.model = model);
        expect(bench, "client echo && client echo bp01", BP_OK, "ftdi:BP01 echoed");
        assert_false(bench->left_in_fifo_mode);
    }
}

TEST(the_echo_notices_a_planted_fault)
{
    struct bench bench = {.faults = {.corrupt_one_in = 5000}};
    expect(&bench, "client echo", BP_ERR_PANEL, "came back changed");
}

TEST(each_trouble_has_its_own_status_and_advice)
{
    const struct {
        enum usb_trouble trouble;
        bp_status status;
        const char *advice, *listed;
    } cases[] = {
        {USB_TROUBLE_ABSENT, BP_ERR_NO_DEVICE, "no board found", "[]"},
        {USB_TROUBLE_NO_PERMISSION, BP_ERR_PERMISSION, "udev rule", "\"no-permission\""},
        {USB_TROUBLE_BUSY, BP_ERR_BUSY, "ftdi:BP01 is busy", "\"busy\""},
        {USB_TROUBLE_BLANK_EEPROM, BP_ERR_FIXTURE, "barepanel setup", "\"not-fifo\""},
    };
    for (enum ft_model model = FT_MODEL_232H; model <= FT_MODEL_2232H; model++)
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            struct bench *bench = BOARD(.model = model, .trouble = cases[i].trouble);
            expect(bench, "client echo", cases[i].status, cases[i].advice);
            expect(bench, "barepanel devices --json", 0, cases[i].listed);
        }
    expect(PLAIN_BOARD, "client echo BP02", BP_ERR_NO_DEVICE, "serial number \"BP02\"");
}

TEST(devices_lists_each_chip_and_hints_when_there_is_none)
{
    struct bench *bench =
        BOARD(.neighbour = CHIP(.model = FT_MODEL_2232H, .serial = "BP02", .product = "Rack 2"));
    json_t *listed = run_json(shell(bench, "barepanel devices --json"));
    json_t *expected = json_pack(
        "[{ss ss ss ss si si ss sn} {ss ss ss ss si si ss sn}]", "device", "ftdi:BP01", "serial",
        "BP01", "chip", "FT232H", "product", "Single RS232-HS", "bus", 200, "address", 2, "state",
        "ready", "problem", "device", "ftdi:BP02", "serial", "BP02", "chip", "FT2232H", "product",
        "Rack 2", "bus", 200, "address", 3, "state", "ready", "problem");
    assert_true(json_equal(listed, expected));
    json_decref(listed);
    json_decref(expected);
    assert_int_equal(bench->disturbances, 0);
    expect(bench, "barepanel devices", 0, "FT2232H  200/003  ready");

    struct run none = shell(BOARD(.trouble = USB_TROUBLE_ABSENT), "barepanel devices");
    assert_exit(none, 0);
    assert_string_equal(none.out, "");
    assert_contains(none.err, "No FT232H or FT2232H");
}

TEST(the_only_fifo_is_chosen_and_other_chips_are_left_alone)
{
    const struct usb_options *jtag = JTAG_PORT();
    struct bench *bench =
        BOARD(.neighbour = CHIP(.model = FT_MODEL_2232H, .trouble = USB_TROUBLE_BLANK_EEPROM,
                                .neighbour = jtag));
    expect(bench, "barepanel devices && client echo", BP_OK, "ftdi:BP01 echoed");
    assert_int_equal(bench->disturbances, 0);
    expect(BOARD(.trouble = USB_TROUBLE_ABSENT, .neighbour = jtag), "client echo", BP_ERR_NO_DEVICE,
           "JTAG port");
}

TEST(several_boards_need_a_serial_number)
{
    struct bench *bench = BOARD(.neighbour = CHIP(.model = FT_MODEL_232H, .serial = "BP02"));
    expect(bench, "client echo", BP_ERR_INPUT, "ftdi:BP01, ftdi:BP02");
    expect(bench, "client echo BP01", BP_OK, "ftdi:BP01 echoed");
    assert_int_equal(bench->disturbances, 0);
    expect(bench, "client silence BP02", BP_OK, "ftdi:BP02");
    assert_int_not_equal(bench->disturbances, 0);

    bench = BOARD(.neighbour =
                      CHIP(.model = FT_MODEL_232H, .serial = "BP02", .trouble = USB_TROUBLE_BUSY));
    expect(bench, "client echo", BP_ERR_INPUT, "several boards");
    expect(bench, "client echo BP02", BP_ERR_BUSY, "ftdi:BP02 is busy");
    assert_int_equal(bench->disturbances, 0);
}

TEST(a_board_is_busy_while_held_and_free_once_its_holder_is_killed)
{
    const char *fifo = scratch_path("started");
    assert_int_equal(mkfifo(fifo, 0600), 0);
    struct run run =
        shell(PLAIN_BOARD, text_of("for round in 1 2 3 4 5 6; do\n"
                                   "  \"$c\" hold >'%s' & read -r line <'%s'\n"
                                   "  client echo; echo \"second $?\"; barepanel devices\n"
                                   "  kill -9 $!; wait $!; [ $? = 137 ] || exit 99\n"
                                   "  client echo || exit\n"
                                   "done",
                                   fifo, fifo));
    assert_exit(run, BP_OK);
    assert_contains(run.out, text_of("second %d", BP_ERR_BUSY));
    assert_contains(run.out, "  busy  ");
    assert_null(strstr(run.out, "second 0"));
}

TEST(a_session_can_end_under_a_program_that_the_command_left_running)
{
    const char *fifo = scratch_path("left");
    assert_int_equal(mkfifo(fifo, 0600), 0);
    const char *script = text_of("\"$c\" hold >'%s' 2>&1 & head -n 1 '%s'", fifo, fifo);
    for (int round = 0; round < 5; round++)
        expect(PLAIN_BOARD, script, 0, "holding");

    /* libusb makes its event sockets in umockdev's folder, at any moment. */
    expect(
        PLAIN_BOARD,
        text_of(
            "for i in $(seq 20000); do : >\"$UMOCKDEV_DIR/event$i\"; [ $i != 200 ] || echo busy; "
            "done >'%s' 2>&1 & head -n 1 '%s'",
            fifo, fifo),
        0, "busy");
}

TEST(unplugging_is_named_in_a_write_and_in_a_read)
{
    /* The echo's first write is one byte, which the chip has taken before it goes. */
    const uint64_t moments[] = {1, 20000};
    for (size_t i = 0; i < 2; i++) {
        struct bench *bench = PLAIN_BOARD;
        bench->faults.unplug_after_bytes = moments[i];
        struct run run = shell(bench, "client echo; s=$?; barepanel devices --json; exit $s");
        assert_exit(run, BP_ERR_LINK);
        assert_contains(run.out, "ftdi:BP01 was unplugged");
        assert_contains(run.out, "[]");
    }
}

TEST(a_silent_fpga_blocks_neither_write_nor_read)
{
    struct bench bench = {.fpga_is_dead = true};
    expect(&bench, "client silence", BP_OK, "0 bytes came");
}

TEST(the_serial_driver_gets_the_chip_back)
{
    expect(PLAIN_BOARD, "client echo && client driver", BP_OK, "kernel driver active: 1");
}

TEST(libftdi_decodes_the_eeprom_and_can_program_a_blank_one)
{
    for (enum ft_model model = FT_MODEL_232H; model <= FT_MODEL_2232H; model++) {
        expect(BOARD(.model = model), "client decode", BP_OK, "FIFO 1, FTDI, BP01 and BP01");
        expect(BOARD(.model = model, .trouble = USB_TROUBLE_BLANK_EEPROM),
               "! client echo && client program && client echo", BP_OK, "ftdi echoed");
    }
}

TEST(the_command_is_run_as_a_shell_would)
{
    assert_int_equal(shell(PLAIN_BOARD, "exit 42").status, 42);
    assert_int_equal(shell(PLAIN_BOARD, "kill -TERM $$").status, 143);
    assert_int_equal(serve(PLAIN_BOARD, (char *[]){(char *)scratch_path("missing"), NULL}), 127);
}

TEST(streams_and_a_long_tmpdir_pass_through_and_nothing_is_added)
{
    const char *folder = scratch_path(text_of("%0120d", 0));
    assert_int_equal(mkdir(folder, 0700), 0);
    const char *inner = "cat; \"$0\" echo; timeout -s KILL 0.3 \"$0\" hold >/dev/null 2>&1 & "
                        "wait; \"$0\" echo; echo \"$TMPDIR\" >&2";
    struct run run =
        RUN("sh", "-c", "echo in | TMPDIR=$1 LD_PRELOAD= \"$0\" serve sh -c \"$2\" \"$0\"",
            build_path("tests/transport_ftdi"), folder, inner);
    assert_exit(run, 0);
    assert_string_equal(run.out, "in\nftdi:BP01 echoed\nftdi:BP01 echoed\n");
    assert_string_equal(run.err, text_of("%s\n", folder));
}

TEST(a_serial_number_that_the_eeprom_cannot_hold_is_refused)
{
    struct ft_chip *chip = ft_chip_new(FT_MODEL_232H, NULL, 1);
    struct usb_session *session = NULL;
    bp_error error;
    assert_int_equal(usb_session_start(chip, CHIP(.serial = text_of("%026d", 0)),
                                       (char *[]){"true", NULL}, &session, &error),
                     BP_ERR_INPUT);
    assert_contains(error.message, "too long");
    ft_chip_free(chip);
}

int main(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "serve") != 0)
        return usb_client(argv[1], argv[2]);
    bp_error error;
    assert_ok(usb_enter_sandbox(argv, &error));
    if (argc > 1)
        return serve(PLAIN_BOARD, argv + 2);

    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_come_back_from_both_chips_and_the_mode_is_left),
        cmocka_unit_test(the_echo_notices_a_planted_fault),
        cmocka_unit_test(each_trouble_has_its_own_status_and_advice),
        cmocka_unit_test(devices_lists_each_chip_and_hints_when_there_is_none),
        cmocka_unit_test(the_only_fifo_is_chosen_and_other_chips_are_left_alone),
        cmocka_unit_test(several_boards_need_a_serial_number),
        cmocka_unit_test(a_board_is_busy_while_held_and_free_once_its_holder_is_killed),
        cmocka_unit_test(a_session_can_end_under_a_program_that_the_command_left_running),
        cmocka_unit_test(unplugging_is_named_in_a_write_and_in_a_read),
        cmocka_unit_test(a_silent_fpga_blocks_neither_write_nor_read),
        cmocka_unit_test(the_serial_driver_gets_the_chip_back),
        cmocka_unit_test(libftdi_decodes_the_eeprom_and_can_program_a_blank_one),
        cmocka_unit_test(the_command_is_run_as_a_shell_would),
        cmocka_unit_test(streams_and_a_long_tmpdir_pass_through_and_nothing_is_added),
        cmocka_unit_test(a_serial_number_that_the_eeprom_cannot_hold_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
