// The USB controller's 4 KB of memory: a control word and a buffer control word for each endpoint, then the buffers.
#ifndef _HARDWARE_STRUCTS_USB_DPRAM_H
#define _HARDWARE_STRUCTS_USB_DPRAM_H

#include "hardware/address_mapped.h"
#include "hardware/regs/usb_device_dpram.h"

#define USB_NUM_ENDPOINTS 16
#define USB_MAX_ENDPOINTS USB_NUM_ENDPOINTS
#define USB_HOST_INTERRUPT_ENDPOINTS (USB_NUM_ENDPOINTS - 1)
#define USB_MAX_PACKET_SIZE 64
#define USB_MAX_ISO_PACKET_SIZE 1023
#define USB_DPRAM_SIZE USBCTRL_DPRAM_SIZE
#define USB_DPRAM_MAX USB_DPRAM_SIZE

// Short names for the fields, which are the same for every endpoint.
#define __EP_CONTROL(field) USB_DEVICE_DPRAM_EP1_IN_CONTROL_##field
#define __EP_BUFFER(field) USB_DEVICE_DPRAM_EP0_IN_BUFFER_CONTROL_##field

#define EP_CTRL_ENABLE_BITS __EP_CONTROL(ENABLE_BITS)
#define EP_CTRL_DOUBLE_BUFFERED_BITS __EP_CONTROL(DOUBLE_BUFFERED_BITS)
#define EP_CTRL_INTERRUPT_PER_BUFFER __EP_CONTROL(INTERRUPT_PER_BUFF_BITS)
#define EP_CTRL_INTERRUPT_PER_DOUBLE_BUFFER __EP_CONTROL(INTERRUPT_PER_DOUBLE_BUFF_BITS)
#define EP_CTRL_INTERRUPT_ON_NAK __EP_CONTROL(INTERRUPT_ON_NAK_BITS)
#define EP_CTRL_INTERRUPT_ON_STALL __EP_CONTROL(INTERRUPT_ON_STALL_BITS)
#define EP_CTRL_BUFFER_TYPE_LSB __EP_CONTROL(ENDPOINT_TYPE_LSB)
#define EP_CTRL_HOST_INTERRUPT_INTERVAL_LSB 16u

#define USB_BUF_CTRL_LEN_MASK __EP_BUFFER(LENGTH_0_BITS)
#define USB_BUF_CTRL_LEN_LSB __EP_BUFFER(LENGTH_0_LSB)
#define USB_BUF_CTRL_AVAIL __EP_BUFFER(AVAILABLE_0_BITS)
#define USB_BUF_CTRL_STALL __EP_BUFFER(STALL_BITS)
#define USB_BUF_CTRL_SEL __EP_BUFFER(RESET_BITS)
#define USB_BUF_CTRL_DATA0_PID 0u
#define USB_BUF_CTRL_DATA1_PID __EP_BUFFER(PID_0_BITS)
#define USB_BUF_CTRL_LAST __EP_BUFFER(LAST_0_BITS)
#define USB_BUF_CTRL_FULL __EP_BUFFER(FULL_0_BITS)

/** The memory as a device uses it. Endpoint 0 has no control word, so ep_ctrl[0] is endpoint 1's. */
typedef struct {
    volatile uint8_t setup_packet[8];
    struct usb_device_dpram_ep_ctrl { io_rw_32 in, out; } ep_ctrl[USB_NUM_ENDPOINTS - 1];
    struct usb_device_dpram_ep_buf_ctrl { io_rw_32 in, out; } ep_buf_ctrl[USB_NUM_ENDPOINTS];
    uint8_t ep0_buf_a[USB_MAX_PACKET_SIZE], ep0_buf_b[USB_MAX_PACKET_SIZE];
    uint8_t epx_data[USB_DPRAM_SIZE - 0x180];
} usb_device_dpram_t;

/** The memory as a host uses it. */
typedef struct {
    volatile uint8_t setup_packet[8];
    struct usb_host_dpram_ep_ctrl { io_rw_32 ctrl, spare; } int_ep_ctrl[USB_HOST_INTERRUPT_ENDPOINTS];
    io_rw_32 epx_buf_ctrl, _gap_84;
    struct usb_host_dpram_ep_buf_ctrl { io_rw_32 ctrl, spare; } int_ep_buffer_ctrl[USB_HOST_INTERRUPT_ENDPOINTS];
    io_rw_32 epx_ctrl;
    uint32_t _gap_104[31];
    uint8_t epx_data[USB_DPRAM_SIZE - 0x180];
} usb_host_dpram_t;

#define usb_dpram ((usb_device_dpram_t *)USBCTRL_DPRAM_BASE)
#define usbh_dpram ((usb_host_dpram_t *)USBCTRL_DPRAM_BASE)

#endif
