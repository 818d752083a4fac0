/* A rack on libmodbus: `tcp` (it prints its port), or `rtu DEVICE`.
 *
 * Input n is on when n % 3 == 0 or n == 7; input register n holds 0x1234 + n.
 * After each write it prints the coils that are on, and its first two holding registers. */
#include <modbus/modbus.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

enum { BITS = 2400, REGISTERS = 8 };

static void tell(const modbus_mapping_t *map)
{
    for (int n = 0; n < BITS; n++)
        if (map->tab_bits[n])
            printf("%d ", n);
    printf("/ %04x %04x\n", map->tab_registers[0], map->tab_registers[1]);
}

int main(int argc, char **argv)
{
    modbus_mapping_t *map = modbus_mapping_new(BITS, BITS, REGISTERS, REGISTERS);
    modbus_t *link;
    uint8_t request[MODBUS_MAX_ADU_LENGTH];
    int length;

    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int n = 0; n < BITS; n++)
        map->tab_input_bits[n] = n % 3 == 0 || n == 7;
    for (int n = 0; n < REGISTERS; n++)
        map->tab_input_registers[n] = (uint16_t)(0x1234 + n);

    if (argc == 3 && strcmp(argv[1], "rtu") == 0) {
        link = modbus_new_rtu(argv[2], 115200, 'N', 8, 1);
        modbus_set_slave(link, 1);
        if (modbus_connect(link) != 0)
            return 1;
        puts("ready");
    } else {
        struct sockaddr_in address;
        socklen_t size = sizeof address;
        link = modbus_new_tcp("127.0.0.1", 0);
        int listener = modbus_tcp_listen(link, 1);
        getsockname(listener, (struct sockaddr *)&address, &size);
        printf("%d\n", ntohs(address.sin_port));
        modbus_tcp_accept(link, &listener);
    }
    while ((length = modbus_receive(link, request)) >= 0) {
        int function = request[modbus_get_header_length(link)];
        modbus_reply(link, request, length, map);
        if (function == 15 || function == 16)
            tell(map);
    }
    return 0;
}
