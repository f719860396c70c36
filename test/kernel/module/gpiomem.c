// SPDX-License-Identifier: MIT
// Raspberry Pi OS has /dev/gpiomem, through which rpio maps the GPIO registers. Debian's kernel lacks it.
// It is meant for QEMU's Pi 2. Never load it on a real machine.
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>

#define GPIO_REGISTERS 0x3F200000

static int map_registers(struct file *file, struct vm_area_struct *area)
{
	area->vm_page_prot = pgprot_noncached(area->vm_page_prot);
	return remap_pfn_range(area, area->vm_start, PHYS_PFN(GPIO_REGISTERS), PAGE_SIZE, area->vm_page_prot);
}

static const struct file_operations operations = { .owner = THIS_MODULE, .mmap = map_registers };
static struct miscdevice gpiomem = { .minor = MISC_DYNAMIC_MINOR, .name = "gpiomem", .fops = &operations };
module_misc_device(gpiomem);

MODULE_LICENSE("Dual MIT/GPL");
MODULE_DESCRIPTION("/dev/gpiomem for testing node-red-contrib-hd44780 under QEMU");
